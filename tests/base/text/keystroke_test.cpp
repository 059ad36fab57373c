#include "base/text/keystroke.hpp"

#include <gtest/gtest.h>

#include <random>

namespace dtdcheck::core {
namespace {

TEST(Keystroke, TheWordsNearATextAreThoseThatOneKeyWouldType) {
  std::mt19937 dice(1);
  const auto letters = [&](std::size_t least) {
    std::string text(least + dice() % 5, 'a');
    for (char& letter : text) letter = static_cast<char>('a' + dice() % 3);
    return text;
  };
  for (int trial = 0; trial < 500; ++trial) {
    std::set<std::string> words;
    while (words.size() < 20) words.insert(letters(1));
    const std::string text = letters(0);
    std::set<std::string_view> typed;
    for (const std::string& word : words) {
      std::vector<Keystroke> keys;
      add_keystrokes_to(word, text, 0, false, keys);
      if (!keys.empty()) typed.insert(word);
    }
    ASSERT_EQ(words_near(std::vector<std::string_view>(words.begin(), words.end()), text), typed)
        << text;
  }
}

}  // namespace
}  // namespace dtdcheck::core
