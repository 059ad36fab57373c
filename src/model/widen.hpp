// Making a language a little larger, so that it has an unambiguous model.
#pragma once

#include <optional>

#include "model/automaton.hpp"
#include "model/particle.hpp"

namespace dtdcheck::core {

/// A minimal DFA that accepts all that `dfa` does and passes the orbit test. Throws OutOfBudget.
[[nodiscard]] Automaton widen(Automaton dfa, Budget& budget);

/// The length up to which breadth() should compare languages that include this one.
[[nodiscard]] std::size_t telling_length(const Automaton& automaton);

/// What is written for a segment between required children.
enum class Segments : std::uint8_t {
  Close,  ///< The model of its automaton, widened only as far as the orbit test needs.
  Brief,  ///< That, unless it repeats more than one name; and then its names in any order.
  Loose,  ///< The same, unless it repeats any.
};

/// A wider model that still requires every child that was required. It is unambiguous, unless
/// simplifying it has made it otherwise. Nothing if it would have more than `most_names`. Throws
/// OutOfBudget.
[[nodiscard]] std::optional<Particle> widen_between_required(const Automaton& dfa,
                                                             Segments segments,
                                                             std::size_t most_names,
                                                             Budget& budget);

/// The best that any strategy proposes. `states` bounds each automaton, and with it the time.
[[nodiscard]] std::optional<Particle> find_wider(const Particle& model, std::size_t states);

}  // namespace dtdcheck::core
