// A conflict and its repair, in the terms of the DTD that has them.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "dtd/dtd.hpp"
#include "dtd/lint/ambiguity_facts.hpp"

namespace dtdcheck::core {

/// `places` are all that compete for its child, if more than its own two are to be shown.
[[nodiscard]] Diagnostic describe_conflict(const Dtd& dtd, const Element& element,
                                           const Conflict& conflict,
                                           const std::set<Node>& places = {});

/// XML's own error for ambiguous mixed content, if the element has that.
[[nodiscard]] std::optional<Diagnostic> find_repeated_names(const Dtd& dtd, const Element& element);

/// find_repair(), except that XML's mixed content keeps the one form that it may have.
[[nodiscard]] ModelRepair repair_for(const Dtd& dtd, const Element& element, std::size_t states);

/// "<a>, <b>", "no content", or with its middle left out if it is long.
[[nodiscard]] std::string describe_content(const Dtd& dtd, const Word& word);

}  // namespace dtdcheck::core
