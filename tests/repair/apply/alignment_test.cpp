#include <gmock/gmock.h>

#include "repair/apply/alignment.hpp"
#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

TEST(Alignment, IsAsLongAsTheTextbookTableSays) {
  const Dice dice = seeded_dice(8);
  for (std::size_t round = 0; round < 300; ++round) {
    std::array<std::vector<std::string_view>, 2> lists;
    for (auto& list : lists)
      std::generate_n(std::back_inserter(list), dice(10),
                      [&] { return std::string_view("abc").substr(dice(3), 1); });
    std::array<std::array<std::size_t, 11>, 11> table{};
    for (std::size_t x = 0; x < lists[0].size(); ++x) {
      for (std::size_t y = 0; y < lists[1].size(); ++y)
        table[x + 1][y + 1] = lists[0][x] == lists[1][y]
                                  ? table[x][y] + 1
                                  : std::max(table[x][y + 1], table[x + 1][y]);
    }
    const auto pairs = align(lists[0], lists[1]);
    ASSERT_EQ(pairs.size(), table[lists[0].size()][lists[1].size()]);
    for (const auto& [x, y] : pairs) ASSERT_EQ(lists[0].at(x), lists[1].at(y));
  }
}

}  // namespace
}  // namespace dtdcheck::core
