// Weak unambiguity (Brueggemann-Klein, "Regular Expressions into Finite Automata", 1993): whether
// each whole content matches a model in only one way.
//
// Two readings walk the Glushkov automaton side by side, taking the same children. The model is
// weakly ambiguous if they can part, by taking one child at different positions, and still both
// end. (a?, a?) reads "a" twice; (a?, a) only needs look-ahead.
#pragma once

#include <array>
#include <optional>

#include "model/budget.hpp"
#include "model/glushkov.hpp"

namespace dtdcheck::core {

struct TwoReadings {
  Word content;
  std::array<std::vector<Node>, 2> positions;  ///< For each reading, the position of each child.
};

/// For a shortest such content, if there is one. Throws OutOfBudget.
[[nodiscard]] std::optional<TwoReadings> find_two_readings(const Glushkov& model, Budget& budget);

}  // namespace dtdcheck::core
