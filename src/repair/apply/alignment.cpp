#include "repair/apply/alignment.hpp"

#include <algorithm>
#include <span>

namespace dtdcheck::core {
namespace {

using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;
using Strings = std::span<const std::string_view>;
/// rounds[d][i] is how far into the first list d edits get, i of them being deletions.
using Rounds = std::vector<std::vector<std::size_t>>;

bool comes_by_deletion(const Rounds& rounds, std::size_t d, std::size_t i) {
  return i == d || (i > 0 && rounds[d - 1][i - 1] >= rounds[d - 1][i]);
}

std::size_t start_of_run(const Rounds& rounds, std::size_t d, std::size_t i) {
  if (d == 0) return 0;
  return comes_by_deletion(rounds, d, i) ? rounds[d - 1][i - 1] + 1 : rounds[d - 1][i];
}

Pairs trace_back(const Rounds& rounds, std::size_t i) {
  Pairs pairs;
  for (std::size_t d = rounds.size(); d-- > 0;) {
    for (std::size_t x = rounds[d][i]; x-- > start_of_run(rounds, d, i);)
      pairs.emplace_back(x, x + d - 2 * i);
    if (d > 0 && comes_by_deletion(rounds, d, i)) --i;
  }
  std::ranges::reverse(pairs);
  return pairs;
}

Pairs align_middle(Strings before, Strings after) {
  constexpr std::size_t kMostEdits = 4000;
  Rounds rounds;
  for (std::size_t d = 0; d < kMostEdits; ++d) {
    rounds.emplace_back();
    for (std::size_t i = 0; i <= d; ++i) {
      std::size_t x = start_of_run(rounds, d, i);
      std::size_t y = x + d - 2 * i;
      for (; x < before.size() && y < after.size() && before[x] == after[y]; ++x) ++y;
      rounds.back().push_back(x);
      if (x == before.size() && y == after.size()) return trace_back(rounds, i);
    }
  }
  return {};
}

}  // namespace

Pairs align(const std::vector<std::string_view>& before,
            const std::vector<std::string_view>& after) {
  const auto head =
      static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
  std::size_t tail = 0;
  while (head + tail < std::min(before.size(), after.size()) &&
         before[before.size() - 1 - tail] == after[after.size() - 1 - tail])
    ++tail;
  Pairs pairs;
  for (std::size_t i = 0; i < head; ++i) pairs.emplace_back(i, i);
  for (const auto& [x, y] :
       align_middle(Strings(before).subspan(head, before.size() - head - tail),
                    Strings(after).subspan(head, after.size() - head - tail))) {
    pairs.emplace_back(head + x, head + y);
  }
  for (std::size_t i = tail; i > 0; --i) pairs.emplace_back(before.size() - i, after.size() - i);
  return pairs;
}

}  // namespace dtdcheck::core
