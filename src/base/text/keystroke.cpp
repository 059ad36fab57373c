#include "base/text/keystroke.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/chars.hpp"
#include "base/text/invisible.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

/// Empty at the end of the text, and where it is not UTF-8.
std::string_view character_at(std::string_view text, std::size_t at) {
  return at < text.size() ? text.substr(at, decode_utf8(text.substr(at)).length) : "";
}

std::string name_of_key(std::string_view key) {
  if (key == " ") return "a space";
  if (key == "\"" || key == "'") return "a quote";
  return first_visible(key) > 0 ? describe_invisible(decode_utf8(key).code) : quote(key);
}

using Words = std::span<const std::string_view>;

/// Those that have this letter after the `depth` letters that they all share.
Words having(Words words, std::size_t depth, char letter) {
  const auto letter_of = [depth](std::string_view word) { return word.substr(depth, 1); };
  const std::string_view wanted(&letter, 1);
  return {std::ranges::lower_bound(words, wanted, {}, letter_of),
          std::ranges::upper_bound(words, wanted, {}, letter_of)};
}

/// Those whose other letters are a start of `text`.
void add_completed(Words words, std::size_t depth, std::string_view text,
                   std::set<std::string_view>& found) {
  for (std::size_t at = 0; !words.empty(); ++at) {
    if (words.front().size() == depth + at) found.insert(words.front());
    words = at < text.size() ? having(words, depth + at, text[at]) : Words();
  }
}

}  // namespace

// Sorted words are a trie. This goes down it along the text, and leaves that way at each letter.
std::set<std::string_view> words_near(Words sorted, std::string_view text) {
  std::set<std::string_view> found;
  for (std::size_t depth = 0; !sorted.empty() && depth <= text.size(); ++depth) {
    Words rest = sorted.subspan(sorted.front().size() == depth ? 1 : 0);
    sorted = {};
    while (!rest.empty()) {
      const Words branch = having(rest, depth, rest.front()[depth]);
      rest = rest.subspan(branch.size());
      if (depth < text.size() && branch.front()[depth] == text[depth]) {
        sorted = branch;
        continue;
      }
      add_completed(branch, depth + 1, text.substr(depth), found);
      if (depth < text.size()) add_completed(branch, depth + 1, text.substr(depth + 1), found);
    }
  }
  return found;
}

std::string Keystroke::describe(std::string_view whole, std::string_view what) const {
  const std::string_view old = whole.substr(at, length);
  switch (kind) {
    case Kind::Add:
      return text == ">"   ? fmt::format("{} has no closing \">\"", what)
             : text == "<" ? fmt::format("{} has no opening \"<\"", what)
                           : fmt::format("{} is missing in {}", name_of_key(text), what);
    case Kind::Swap:
      return fmt::format("two characters are swapped in {}", what);
    case Kind::Drop:
      return fmt::format("{} does not belong in {}", name_of_key(old), what);
    default:
      return fmt::format("{} has {} in place of {}", what, name_of_key(old), name_of_key(text));
  }
}

void add_keystrokes(std::string_view text, std::size_t at, std::string_view keys,
                    std::vector<Keystroke>& found) {
  using Kind = Keystroke::Kind;
  if (is_continuation(peek(text, at))) return;
  for (const char key : keys) found.push_back({Kind::Add, at, 0, {key}});
  const std::string_view own = character_at(text, at);
  const std::string_view next = character_at(text, at + own.size());
  if (!own.empty() && !next.empty() && own != next && own != "\r" && next != "\r")
    found.push_back({Kind::Swap, at, own.size() + next.size(), std::string(next).append(own)});
  if (own.empty() || is_line_end(own[0])) return;
  found.push_back({Kind::Drop, at, own.size(), ""});
  for (const char key : keys) {
    if (key != own[0]) found.push_back({Kind::Replace, at, own.size(), {key}});
  }
}

void add_keystrokes_to(std::string_view word, std::string_view text, std::size_t at,
                       bool ignores_case, std::vector<Keystroke>& found) {
  const auto agreed = [&](std::size_t in_word, std::size_t in_text) {
    for (; in_word < word.size(); ++in_word, ++in_text) {
      const char c = peek(text, in_text);
      if (ignores_case ? to_upper(c) != to_upper(word[in_word]) : c != word[in_word]) break;
    }
    return in_word;
  };
  const std::size_t same = agreed(0, at);
  if (same == word.size() || !is_ascii(word[same]) || at + same > text.size()) return;
  const auto key = [&] {
    const std::string_view written = text.substr(at, word.size());
    const std::string_view own = word.substr(same, 1);
    return !ignores_case                                            ? std::string(own)
           : upper(written) == written && lower(written) != written ? upper(own)
                                                                    : lower(own);
  };
  if (agreed(same + 1, at + same) == word.size())
    found.push_back({Keystroke::Kind::Add, at + same, 0, key()});
  const char wrong = peek(text, at + same);
  if (at + same < text.size() && is_ascii(wrong) && !is_line_end(wrong) &&
      agreed(same + 1, at + same + 1) == word.size())
    found.push_back({Keystroke::Kind::Replace, at + same, 1, key()});
}

}  // namespace dtdcheck::core
