// The slips that one key can make, undone: a character is added, dropped or replaced, or two are
// swapped.
#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/edit.hpp"

namespace dtdcheck::core {

struct Keystroke {
  /// The likeliest first, as those keep what is written.
  enum class Kind : std::uint8_t { Add, Swap, Drop, Replace };

  [[nodiscard]] std::string made_in(std::string_view whole) const {
    return std::string(whole).replace(at, length, text);
  }
  /// `whole` is the place of the text that `at` counts in.
  [[nodiscard]] Edit edit_in(Span whole) const { return {whole.part(at, length), text}; }
  /// What is wrong at its place. `what` holds that place, as in "this tag".
  [[nodiscard]] std::string describe(std::string_view whole, std::string_view what) const;

  Kind kind;
  std::size_t at;
  std::size_t length;
  std::string text;
};

/// All those at one place that type only one of `keys`. A line's end is never a slip.
void add_keystrokes(std::string_view text, std::size_t at, std::string_view keys,
                    std::vector<Keystroke>& found);
/// Those that type a letter of `word`, so that the text has it at `at`.
void add_keystrokes_to(std::string_view word, std::string_view text, std::size_t at,
                       bool ignores_case, std::vector<Keystroke>& found);

/// Those of the words, which are sorted and distinct, with which `text` would start if one letter
/// were added or replaced.
[[nodiscard]] std::set<std::string_view> words_near(std::span<const std::string_view> sorted,
                                                    std::string_view text);

}  // namespace dtdcheck::core
