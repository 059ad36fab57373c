#include <gtest/gtest.h>

#include "programs/lsp/text.hpp"
#include "support/models.hpp"

namespace dtdcheck::core::lsp {
namespace {

std::string random_text(const Dice& dice, std::size_t parts, std::size_t kinds) {
  constexpr std::array kParts{"a", "words ", "é", "\xF0\x9F\x8C\xBE", "\n", "\r", "\r\n"};
  std::string text;
  while (parts-- > 0) text += kParts.at(dice(kinds));
  return text;
}

std::size_t naive_offset(const std::string& text, Position wanted) {
  std::size_t at = 0;
  for (; wanted.line > 0 && at < text.size(); ++at) {
    if (text[at] == '\n' || (text[at] == '\r' && peek(text, at + 1) != '\n')) --wanted.line;
  }
  for (std::size_t units = 0; at < text.size() && units < wanted.units && !is_line_end(text[at]);) {
    const std::size_t length = decode_utf8(std::string_view(text).substr(at)).length;
    units += length == 4 ? 2 : 1;
    at += length;
  }
  return at;
}

Json json_of(Position position) { return {{"line", position.line}, {"character", position.units}}; }

TEST(LspText, ABatchOfChangesIsThoseChangesOneByOne) {
  const Dice dice = seeded_dice(20);
  for (int round = 0; round < 60; ++round) {
    const std::size_t kinds = round % 3 == 0 ? 4 : 7;
    std::string expected = random_text(dice, dice(1200), kinds);
    Text text(expected);
    Json changes = Json::array();
    for (int i = 0; i < 60; ++i) {
      const Position from{kinds == 4 ? 0 : dice(400), dice(kinds == 4 ? 2500 : 12)};
      const Position to{from.line + (dice(9) == 0 ? dice(90) : dice(2)) * (kinds == 4 ? 0 : 1),
                        from.units + dice(4)};
      const std::string added = random_text(dice, dice(9) == 0 ? 300 : dice(3), kinds);
      const std::size_t begin = naive_offset(expected, from);
      expected.replace(begin, naive_offset(expected, to) - begin, added);
      changes.push_back(
          {{"range", {{"start", json_of(from)}, {"end", json_of(to)}}}, {"text", added}});
    }
    text.change(changes);
    ASSERT_EQ(text.view(), expected);
    for (int i = 0; i < 40; ++i) {
      const Position wanted{dice(kinds == 4 ? 1 : 500), dice(3000)};
      const std::size_t offset = naive_offset(expected, wanted);
      ASSERT_EQ(text.offset_at(json_of(wanted)), offset);
      const Position found = Position::of(text.position(offset));
      ASSERT_EQ(naive_offset(expected, found), offset);
      const std::size_t start = naive_offset(expected, {found.line, 0});
      ASSERT_EQ(
          text.offset_of({found.line + 1, 1 + count_chars(expected.substr(start, offset - start))}),
          offset);
    }
  }
}

}  // namespace
}  // namespace dtdcheck::core::lsp
