#include <gtest/gtest.h>

#include "base/text/wording.hpp"
#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

std::size_t naive_distance(std::string_view a, std::string_view b) {
  if (a.empty() || b.empty()) return a.size() + b.size();
  if (a[0] == b[0]) return naive_distance(a.substr(1), b.substr(1));
  const bool swaps = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return 1 + std::min({naive_distance(a.substr(1), b), naive_distance(a, b.substr(1)),
                       naive_distance(a.substr(swaps ? 2 : 1), b.substr(swaps ? 2 : 1)),
                       naive_distance(a.substr(1), b.substr(1))});
}

TEST(NearestName, TakesExactlyTheNamesWithinItsEdits) {
  const Dice dice = seeded_dice(26);
  for (std::size_t i = 0; i < rounds(2000); ++i) {
    std::array<std::string, 2> names;
    for (std::string& name : names) {
      for (std::size_t count = 1 + dice(7); count > 0; --count) name += "abc"[dice(3)];
    }
    const std::string start(i % 2 == 0 ? 0 : 56, 'x');
    const std::size_t allowed = std::min<std::size_t>((start + names[0]).size() / 3, 1 + i % 3);
    ASSERT_EQ(NearestName(start + names[0], 1 + i % 3).offer(start + names[1]),
              naive_distance(names[0], names[1]) <= allowed)
        << names[0] << " " << names[1];
  }
}

}  // namespace
}  // namespace dtdcheck::core
