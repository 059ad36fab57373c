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

/// Children that stand side by side.
struct ChildRun {
  Word children;
  bool is_first = false;  ///< Nothing comes before them.
  bool is_last = false;
};

/// The part of `content` at which `automaton` rejects it, made so long that no content it accepts
/// has that part. `automaton` must reject `content`. Throws OutOfBudget.
[[nodiscard]] ChildRun find_rejected_run(const Word& content, const Automaton& automaton,
                                         Budget& budget);

[[nodiscard]] std::set<Symbol> names_in(const Automaton& automaton);

}  // namespace dtdcheck::core
