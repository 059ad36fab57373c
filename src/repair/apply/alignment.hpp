// A longest common subsequence, by Myers's greedy algorithm ("An O(ND) Difference Algorithm",
// 1986).
#pragma once

#include <string_view>
#include <utility>
#include <vector>

namespace dtdcheck::core {

/// The pairs of indices that stay, in order. If the two differ in very many places, only their
/// common start and end stay.
[[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> align(
    const std::vector<std::string_view>& before, const std::vector<std::string_view>& after);

}  // namespace dtdcheck::core
