// What an author would say that a model enforces, and which of that a wider one gives up.
#pragma once

#include <set>

#include "model/automaton.hpp"

namespace dtdcheck::core {

/// In every automaton here, each state lies on the way to some whole content.
struct Constraints {
  /// Throws OutOfBudget.
  Constraints(const Automaton& automaton, Budget& budget);

  std::set<Symbol> required;
  std::set<Symbol> repeatable;  ///< The others come at most once.
  std::set<Symbol> first;
  std::set<Symbol> last;
};

/// Each lists names, in the order of their symbols.
struct Losses {
  Word no_longer_required;
  Word newly_repeatable;
  Word newly_first;
  Word newly_last;
};

[[nodiscard]] Losses losses_between(const Constraints& before, const Constraints& after);

/// Two children that stand side by side in `content`, and in none that `automaton` accepts.
[[nodiscard]] std::optional<std::pair<Symbol, Symbol>> find_new_neighbours(
    const Word& content, const Automaton& automaton);

[[nodiscard]] std::set<Symbol> names_in(const Automaton& automaton);

}  // namespace dtdcheck::core
