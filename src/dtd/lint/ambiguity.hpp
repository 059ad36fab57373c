// A conflict and its repair, in the terms of the DTD that has them.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "dtd/authorship.hpp"
#include "dtd/dtd.hpp"
#include "dtd/lint/ambiguity_facts.hpp"
#include "model/repair.hpp"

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

/// A name that a layer adds to a class, although some model already has it.
struct Addition {
  Symbol name{};
  Span added;  ///< The name, or the reference that brings it.
  Span rival;
  std::optional<Span> rival_entity;  ///< The innermost reference that brings only the rival.
  std::optional<Edit> removal;       ///< With its "|".
};

/// Nothing unless one of the two rivals is an alternative that comes from nearer to the author than
/// the element's declaration.
[[nodiscard]] std::optional<Addition> find_addition(const Authorship& authorship,
                                                    const Element& element);

/// Its guess is the removal, which is not yet known to be safe.
[[nodiscard]] Diagnostic describe_addition(const Dtd& dtd, const Addition& addition);

/// A sentence, and the model that it introduces, if any.
struct Advice {
  std::string text;
  const Particle* model = nullptr;
  std::string reason{};  ///< Why there is no model, with its colon, for a short message.
};

/// What the repair is, what it gives up, or why there is none.
[[nodiscard]] std::vector<Advice> advise(const Dtd& dtd, const Element& element,
                                         const ModelRepair& repair);

/// "accepts more, such as <a> <a> (it lets <a> repeat)". The repair has a wider model.
[[nodiscard]] std::string describe_widening(const Dtd& dtd, const ModelRepair& repair);
/// "has 40 names", or "is nested 6 groups deep".
[[nodiscard]] std::string describe_bulk(const Particle& rewrite, const Element& element);

}  // namespace dtdcheck::core
