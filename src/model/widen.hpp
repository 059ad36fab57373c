// Making a language a little larger, so that it has an unambiguous model.
#pragma once

#include "model/automaton.hpp"

namespace dtdcheck::core {

/// A minimal DFA that accepts all that `dfa` does and passes the orbit test. Throws OutOfBudget.
[[nodiscard]] Automaton widen(Automaton dfa, Budget& budget);

/// The length up to which breadth() should compare languages that include this one.
[[nodiscard]] std::size_t telling_length(const Automaton& automaton);

}  // namespace dtdcheck::core
