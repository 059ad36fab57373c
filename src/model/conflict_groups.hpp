// Conflicts as an author counts them. ((a | b | c)*, (a | b | c)*) has three pairs of competing
// positions, and (a?, a?, a?) has three too, but each has one mistake.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "model/ambiguity.hpp"

namespace dtdcheck::core {

/// Conflicts between the same two groups, or about the same child.
struct ConflictGroup {
  Conflict example;       ///< The first.
  std::set<Node> places;  ///< All the positions that compete for the example's child.
  Word other_names;       ///< In the order of the model.
};

/// In the order of their first conflicts.
[[nodiscard]] std::vector<ConflictGroup> group_conflicts(const Glushkov& model,
                                                         std::span<const Conflict> conflicts);

}  // namespace dtdcheck::core
