#include "base/platform/path.hpp"

#include <gtest/gtest.h>

#include <filesystem>

#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

std::string random_path(const Dice& dice) {
  constexpr std::array kNames{"a", "b", ".", "..", "", "c.d"};
  std::string path = dice(2) == 0 ? "/a" : kNames.at(dice(4));
  for (std::size_t count = dice(5); count > 0; --count) path.append("/").append(kNames.at(dice(6)));
  return path;
}

TEST(Path, AgreesWithTheStandardLibrary) {
  namespace fs = std::filesystem;
  const Dice dice = seeded_dice(25);
  for (std::size_t i = 0; i < 2000; ++i) {
    const std::string path = random_path(dice);
    const std::string other = random_path(dice);
    ASSERT_EQ(fs::path(normal_path(path)), fs::path(path).lexically_normal()) << path;
    ASSERT_EQ(last_name_of(path), fs::path(path).filename()) << path;
    ASSERT_EQ(fs::path(parent_of(path)), fs::path(path).parent_path()) << path;
    ASSERT_EQ(join_path(other, path), (fs::path(other) / path).string());
    const std::string way = relative_path(absolute_path(path), absolute_path(other));
    ASSERT_FALSE(is_rooted(way));
    ASSERT_EQ(names_in_path(absolute_path(join_path(other, way))),
              names_in_path(absolute_path(path)));
  }
}

}  // namespace
}  // namespace dtdcheck::core
