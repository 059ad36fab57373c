#include "repair/apply/splice.hpp"

#include <gtest/gtest.h>

#include <random>

#include "base/text/encoding.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(Splice, DoesWhatCopyingDoesAndCanBeUndone) {
  std::mt19937 dice(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const std::string before = std::string("abcdefghijklmnopqrstuvwxyz").substr(dice() % 27);
    std::vector<Splice> splices;
    std::string copied;
    std::size_t end = 0;
    for (std::size_t at = dice() % 5; at <= before.size(); at = end + dice() % 5) {
      const std::size_t length = std::min<std::size_t>(dice() % 5, before.size() - at);
      splices.push_back({at, length, std::string(dice() % 5, static_cast<char>('A' + at))});
      copied += before.substr(end, at - end) + splices.back().bytes;
      end = at + length;
    }
    std::string bytes = before;
    const std::vector<Splice> undoing = splice(bytes, splices);
    ASSERT_EQ(bytes, copied + before.substr(end));
    splice(bytes, undoing);
    ASSERT_EQ(bytes, before);
  }
}

/// The bytes with each "x" of their text replaced, or "refused".
std::string with_x_as(const std::string& text, std::string bytes, const std::string& encoding) {
  const Source file = Source::file(Provenance::Local, "f", encoding, {});
  const std::string old = decode(bytes, known_encoding(bytes, encoding));
  std::vector<Edit> edits;
  for (std::size_t at = 0; (at = old.find('x', at)) != npos; ++at)
    edits.push_back({{&file, at, 1}, text});
  const auto splices = splices_for(bytes, edits);
  if (!splices) return "refused";
  splice(bytes, *splices);
  return bytes;
}

TEST(Splice, FindsEditsFarIntoAFileInAnyEncoding) {
  for (const auto& [encoding, word] :
       {std::pair("UTF-8", "日本語"), std::pair("UTF-16BE", "𝔸é"), std::pair("ISO-8859-1", "été"),
        std::pair("ISO-2022-JP", "日本語"), std::pair("Shift_JIS", "日本語")}) {
    for (const std::string gap : {"", " "}) {
      const std::string run = repeat(word + gap, 20'000);
      const auto file = [&, name = encoding](const std::string& part) {
        return *encode("<" + part + run + ";" + part + ";" + run + ">", name);
      };
      EXPECT_TRUE(with_x_as("yz", file("x"), encoding) == file("yz")) << encoding << gap;
    }
  }
}

TEST(Splice, KeepsTheBytesThatItDoesNotEdit) {
  // CP932 has two ways to write this sign, and 0x81 before a space is no character.
  EXPECT_EQ(with_x_as("y", "\x87\x90 x \x81\xE0 x \x81 x", "Shift_JIS"),
            "\x87\x90 y \x81\xE0 y \x81 y");
  EXPECT_EQ(with_x_as("y", "\xEF\xBB\xBFx\xFFx", "UTF-8"), "\xEF\xBB\xBFy\xFFy");
  EXPECT_EQ(with_x_as("日", "axb", "ISO-8859-1"), "refused");
}

TEST(Splice, RefusesEditsThatOverlapOrLieOutside) {
  const Source file = Source::file(Provenance::Local, "f", "UTF-8", {});
  EXPECT_FALSE(splices_for("abc", std::vector<Edit>{{{&file, 0, 2}, ""}, {{&file, 1, 1}, ""}}));
  EXPECT_FALSE(splices_for("abc", std::vector<Edit>{{{&file, 2, 2}, ""}}));
  EXPECT_TRUE(splices_for("abc", std::vector<Edit>{{{&file, 3, 0}, "d"}}));
}

}  // namespace
}  // namespace dtdcheck::core
