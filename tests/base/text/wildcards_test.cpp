#include <fnmatch.h>
#include <gtest/gtest.h>

#include "base/text/wildcards.hpp"
#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

TEST(Wildcards, AgreeWithFnmatch) {
  constexpr std::array kParts{"a", "b",    "/",    "-",     "1",    "*",    "*",
                              "?", "[ab]", "[!a]", "[a-c]", "[]a]", "[a-]", "[[:digit:]b]"};
  const Dice dice = seeded_dice(25);
  std::size_t matches = 0;
  for (std::size_t i = 0; i < 5000; ++i) {
    std::string pattern;
    std::string text;
    for (std::size_t count = dice(5); count > 0; --count) pattern += kParts.at(dice(kParts.size()));
    for (std::size_t count = dice(5); count > 0; --count) text += kParts.at(dice(5));
    const bool is_special = i % 2 == 0;
    const bool fits = fnmatch(pattern.c_str(), text.c_str(), is_special ? FNM_PATHNAME : 0) == 0;
    ASSERT_EQ(matches_wildcards(pattern, text, is_special ? Slashes::Special : Slashes::Ordinary),
              fits)
        << pattern << " " << text;
    matches += fits ? 1 : 0;
  }
  EXPECT_GT(matches, 300);
  EXPECT_TRUE(matches_wildcards("zw?lf[.xml", "zwölf[.xml"));
}

}  // namespace
}  // namespace dtdcheck::core
