// Comparing what two models accept.
#pragma once

#include <optional>

#include "model/automaton.hpp"

namespace dtdcheck::core {

/// A shortest content that `model` accepts and `other` does not. Throws OutOfBudget.
[[nodiscard]] std::optional<Word> find_excess(const Automaton& model, const Automaton& other,
                                              Budget& budget);
[[nodiscard]] std::optional<Word> find_excess(const Particle& model, const Particle& other,
                                              Budget& budget);

/// True only if `outer` is shown to accept all that `inner` does. Where the automata are too
/// large, it is enough that this holds for the part in which the two differ.
[[nodiscard]] bool proves_inclusion(const Particle& inner, const Particle& outer,
                                    std::size_t states);
[[nodiscard]] bool proves_equivalence(const Particle& left, const Particle& right,
                                      std::size_t states);

/// How much a DFA accepts: its contents of up to `length` children, the shorter weighing more.
[[nodiscard]] double breadth(const Automaton& dfa, std::size_t length, Budget& budget);

}  // namespace dtdcheck::core
