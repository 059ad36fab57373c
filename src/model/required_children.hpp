// A wider model that still requires every child that was required.
//
// Each content is cut at its first required child: the segment before has none, and the part after
// needs the others. The two parts are widened apart from each other, and as no required child
// occurs in the first, a parser always knows when it is over. (a, (b | c)*, c, b?, d) is cut at a,
// c and d, and gives (a, b*, c, (b | c)*, d).
#pragma once

#include <optional>

#include "model/automaton.hpp"

namespace dtdcheck::core {

/// What is written for a segment between required children.
enum class Segments : std::uint8_t {
  Close,  ///< The model of its automaton, widened only as far as the orbit test needs.
  Brief,  ///< That, unless it repeats more than one name; and then its names in any order.
  Loose,  ///< The same, unless it repeats any.
};

/// Unambiguous, unless simplifying it has made it otherwise. Nothing if it would have more than
/// `most_names`. Throws OutOfBudget.
[[nodiscard]] std::optional<Particle> widen_between_required(const Automaton& dfa,
                                                             Segments segments,
                                                             std::size_t most_names,
                                                             Budget& budget);

}  // namespace dtdcheck::core
