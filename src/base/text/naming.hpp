// Which characters make a name, which separate names, and whether case matters. XML fixes these; an
// SGML declaration chooses them.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/chars.hpp"

namespace dtdcheck::core {

enum class Syntax : std::uint8_t { Xml, Sgml };

constexpr std::string_view name_of(Syntax syntax) { return syntax == Syntax::Xml ? "xml" : "sgml"; }

struct CharRange {
  char32_t first = 0;
  char32_t last = 0;
};

class Naming {
 public:
  enum class Role : std::uint8_t {
    None = 0,
    Inside = 1,
    Start = 3
  };  ///< Both that fit share a bit.

  /// Letters start a name and digits continue it, as in every syntax.
  Naming();
  static const Naming& xml();

  void allow(CharRange range, Role role);
  /// Adds a case pair to the ASCII letters.
  void pair_case(char32_t lower, char32_t capital) {
    if (lower != capital) capitals_[lower] = capital;
  }

  /// Beside space, tab and the line ends.
  void add_separator(char32_t code) { append_utf8(separators_.emplace_back(), code); }
  [[nodiscard]] bool has_further_separators() const { return !separators_.empty(); }
  /// The bytes of the further separator at the start of `text`; 0 if there is none.
  [[nodiscard]] std::size_t further_separator_length(std::string_view text) const;
  /// As skip_space(), with the further separators.
  [[nodiscard]] std::size_t skip_separators(std::string_view text, std::size_t at = 0) const {
    at = skip_space(text, at);
    return separators_.empty() ? at : skip_further_separators(text, at);
  }

  /// The bytes of the name token at the start of `text`; 0 if there is none.
  [[nodiscard]] std::size_t token_length(std::string_view text) const {
    std::size_t at = 0;
    while (at < text.size() && bytes_[byte_of(text[at])] != Role::None) ++at;
    return at == text.size() || is_ascii(text[at]) ? at : wide_token_length(text, at);
  }
  [[nodiscard]] bool starts_name(std::string_view text) const {
    if (text.empty()) return false;
    return (is_ascii(text[0]) ? bytes_[byte_of(text[0])] : role(decode_utf8(text).code)) ==
           Role::Start;
  }
  [[nodiscard]] std::size_t name_length(std::string_view text) const {
    return starts_name(text) ? token_length(text) : 0;
  }
  /// The name that starts at `at`, or an empty one.
  [[nodiscard]] std::string_view name_at(std::string_view text, std::size_t at) const {
    text.remove_prefix(std::min(at, text.size()));
    return text.substr(0, name_length(text));
  }
  /// As much of the name at `text` as is ASCII, up to 16 bytes, all of which must be readable.
  [[nodiscard, gnu::always_inline]] std::string_view short_name_at(const char* text) const {
    constexpr std::size_t kLongest = 16;
    if (bytes_[byte_of(text[0])] != Role::Start) return {};
    std::size_t length = 1;
    while (bytes_[byte_of(text[length])] != Role::None && ++length < kLongest) {
    }
    return {text, length};
  }
  [[nodiscard]] bool is_name(std::string_view text) const {
    return starts_name(text) && is_token(text);
  }
  [[nodiscard]] bool is_token(std::string_view text) const {
    // Four at a time, as most are sound and nothing is gained by stopping early.
    const auto role = [&](std::size_t at) {
      return static_cast<unsigned>(bytes_[byte_of(text[at])]);
    };
    const auto four_at = [&](std::size_t at) {
      return role(at) & role(at + 1) & role(at + 2) & role(at + 3);
    };
    unsigned common = text.size() < 4 ? 0 : four_at(text.size() - 4);
    for (std::size_t at = 0; at + 4 < text.size(); at += 4) common &= four_at(at);
    return common != 0 || (!text.empty() && token_length(text) == text.size());
  }

  /// The form in which a name is compared. It may live in `scratch`.
  [[nodiscard]] std::string_view key(std::string_view name, std::string& scratch) const {
    return folds_names ? fold(name, scratch) : name;
  }
  [[nodiscard]] std::string_view entity_key(std::string_view name, std::string& scratch) const {
    return folds_entities ? fold(name, scratch) : name;
  }

  /// In small letters, if case does not matter. Names that compare equal give the same.
  [[nodiscard]] std::string in_small_letters(std::string_view name) const;
  /// `name`, in small letters or in capitals if case does not matter and `example` has only those.
  [[nodiscard]] std::string in_case_of(std::string_view example, std::string_view name) const;

  /// Whether no characters but the ASCII letters have capitals.
  [[nodiscard]] bool folds_only_letters() const { return capitals_.empty(); }

  bool folds_names = false;
  bool folds_entities = false;

 private:
  struct WideRange {
    CharRange range;
    Role role;
  };

  [[nodiscard]] Role role(char32_t code) const;
  [[nodiscard]] std::size_t wide_token_length(std::string_view text, std::size_t at) const;
  [[nodiscard]] std::size_t skip_further_separators(std::string_view text, std::size_t at) const;
  std::string_view fold(std::string_view name, std::string& scratch) const;

  std::array<Role, 256> bytes_{};  // Only ASCII is ever set.
  std::vector<WideRange> wide_;
  std::map<char32_t, char32_t> capitals_;
  std::vector<std::string> separators_;
};

}  // namespace dtdcheck::core
