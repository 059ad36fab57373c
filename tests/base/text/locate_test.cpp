#include <gtest/gtest.h>

#include "base/text/locate.hpp"
#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(Locate, AgreesWithCountingAsTheTextIsMade) {
  const Dice dice = seeded_dice(4);
  Source file = Source::file(Provenance::Local, "file", "UTF-8", {});
  std::vector<Diagnostic> marks;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> expected;
  for (std::pair<std::uint64_t, std::uint64_t> place{1, 1}; file.text.size() < 200'000;) {
    const std::size_t roll = dice(300);
    if (roll < 3) {
      file.text += std::array{"x\n", "x\r\n", "x\r"}.at(roll);
      place = {place.first + 1, 1};
      continue;
    }
    if (dice(40) == 0) {
      marks.emplace_back(Rule::SyntaxError, Span{&file, file.text.size(), 1}, "");
      expected.push_back(place);
    }
    file.text += std::array{"a", "é", "表", "\t"}.at(roll % 4);
    ++place.second;
  }
  locate(marks);
  for (std::size_t i = 0; i < marks.size(); ++i) {
    ASSERT_EQ(
        std::pair(marks[i].labels.front().location.line, marks[i].labels.front().location.column),
        expected[i]);
    ASSERT_EQ(marked_length(marks[i].labels.front().location), 1);
  }
}

TEST(Locate, CountsPastLine65535) {
  EXPECT_EQ(places_of(Sandbox().validate("<!DOCTYPE r [<!ELEMENT r ANY>]><r>" +
                                         repeat("\n", 70'000) + " <b/></r>")),
            "doc.xml:70001:2 undeclared-element");
}

}  // namespace
}  // namespace dtdcheck::core
