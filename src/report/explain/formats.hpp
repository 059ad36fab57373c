// The forms in which `explain` prints.
#pragma once

#include <span>
#include <string>

#include "dtd/dtd.hpp"
#include "dtd/lint/explanation.hpp"
#include "report/text.hpp"

namespace dtdcheck::core {

[[nodiscard]] std::string explanation_text(const Explanation& explanation, Colour colour);
/// One page that needs no other file, and has no script.
[[nodiscard]] std::string explanation_html(const Explanation& explanation, std::string_view title);
/// The same for every element, with the parameter entities, links, and a script for the search.
/// `input` names the file that the DTD was loaded from.
[[nodiscard]] std::string reference_html(const Dtd& dtd, std::span<const Explanation> explanations,
                                         const std::string& input);
/// The Glushkov automaton, for Graphviz. The element must have a model. Throws OutOfBudget.
[[nodiscard]] std::string explanation_dot(const Explanation& explanation, std::size_t states);

/// Which declaration of a parameter entity binds, which ones lose, and what it reaches.
[[nodiscard]] std::string entity_text(const Dtd& dtd, const Entity& entity,
                                      const std::string& input);

}  // namespace dtdcheck::core
