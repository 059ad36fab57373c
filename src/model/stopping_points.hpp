// An obstacle of the orbit test (Brueggemann-Klein and Wood, 1998), told in children: two points
// at which one repetition can stop, and what may follow only one of them.
#pragma once

#include <array>
#include <optional>

#include "model/orbits.hpp"

namespace dtdcheck::core {

struct Suffix {
  Word children;
  bool ends = false;  ///< The content ends after them.
};

struct StoppingPoint {
  Word before;  ///< Its last child belongs to the repetition.
  Word after;   ///< Leaves the repetition, and completes the content.
  /// What may follow this point and not the other, unless nothing short does.
  std::optional<Suffix> own_suffix;
};

using StoppingPoints = std::array<StoppingPoint, 2>;

/// `dfa` is the one in which the obstacle was found.
[[nodiscard]] StoppingPoints find_stopping_points(const Automaton& dfa, const Obstacle& obstacle);

}  // namespace dtdcheck::core
