// A wider model that still requires every child that was required.
//
// Those children are anchors. Each content is cut at its first anchor: the part before has none,
// and the part after needs the others. The two parts are widened apart from each other, and as no
// anchor occurs in the first, a parser always knows when it is over. (a, (b | c)*, c, b?, d) is cut
// at a, c and d, and gives (a, b*, c, (b | c)*, d).
#pragma once

#include <optional>

#include "model/automaton.hpp"

namespace dtdcheck::core {

/// What is written for a stretch between anchors.
enum class Stretches : std::uint8_t {
  Close,  ///< The model of its automaton, widened only as far as the orbit test needs.
  Brief,  ///< That, unless it repeats more than one name; and then its names in any order.
  Loose,  ///< The same, unless it repeats any.
};

/// Unambiguous, unless simplifying it has made it otherwise. Nothing if it would have more than
/// `most_names`. Throws OutOfBudget.
[[nodiscard]] std::optional<Particle> widen_between_anchors(const Automaton& dfa,
                                                            Stretches stretches,
                                                            std::size_t most_names, Budget& budget);

}  // namespace dtdcheck::core
