// What to offer the author of an ambiguous model. Nothing is offered that has not been proved.
#pragma once

#include <optional>

#include "model/constraints.hpp"
#include "model/stopping_points.hpp"

namespace dtdcheck::core {

struct ModelRepair {
  /// Whether some unambiguous model without & has the same language. Unset if a limit was met.
  std::optional<bool> fixable;
  std::optional<Particle> equivalent;
  /// Set when there is no equivalent, or it is too long or too deep to keep.
  std::optional<Particle> wider;
  /// A shortest content that `wider` newly accepts, unless finding one met a limit.
  std::optional<Word> newly_accepted;
  /// What `wider` no longer enforces, unless finding that met a limit.
  std::optional<Losses> losses{};
  /// The part of `newly_accepted` that no content had before.
  std::optional<ChildRun> new_run{};
  std::optional<StoppingPoints> stopping_points{};  ///< Why it is not fixable.
};

/// `states` bounds each automaton, and with it the time.
[[nodiscard]] ModelRepair find_repair(const Particle& model, std::size_t states);

}  // namespace dtdcheck::core
