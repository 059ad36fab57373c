// UTF-8, and the character classes of XML 1.0 (fifth edition, section 2).
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

namespace dtdcheck::core {

inline constexpr std::size_t npos = std::string_view::npos;
inline constexpr char32_t kLastCodePoint = 0x10FFFF;

struct Utf8Char {
  char32_t code = 0;
  std::size_t length = 0;  ///< 0 if the bytes are not UTF-8, or end too soon.
};

[[nodiscard]] Utf8Char decode_utf8(std::string_view text);
void append_utf8(std::string& text, char32_t code);

constexpr unsigned char byte_of(char c) { return static_cast<unsigned char>(c); }
constexpr bool is_ascii(char c) { return byte_of(c) < 0x80; }
constexpr bool is_continuation(char c) { return (byte_of(c) & 0xC0U) == 0x80; }
constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_quote(char c) { return c == '"' || c == '\''; }
constexpr char to_upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; }

// The signs in a content model.
constexpr bool is_connector(std::string_view token) {
  return token == "," || token == "|" || token == "&";
}
constexpr bool is_indicator(std::string_view token) {
  return token == "?" || token == "*" || token == "+";
}

constexpr bool is_xml_char(char32_t c) {
  if (c < 0x20) return c == '\t' || c == '\n' || c == '\r';
  return c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || (c >= 0x10000 && c <= kLastCodePoint);
}

/// Where a part of a text starts in it.
constexpr std::size_t offset_in(std::string_view text, std::string_view part) {
  return static_cast<std::size_t>(part.data() - text.data());
}

/// The byte at `at`, or NUL past the end.
constexpr char peek(std::string_view text, std::size_t at) {
  return at < text.size() ? text[at] : '\0';
}

/// The vector that every processor has. A comparison sets all the bits of each byte that passes.
using ByteBlock = signed char __attribute__((vector_size(16)));

/// The first byte that is set, or the size of a block.
[[gnu::always_inline]] inline std::size_t first_hit(ByteBlock passed) {
#ifdef __SSE2__
  using Plain = char __attribute__((vector_size(16)));
  const auto bits = static_cast<unsigned>(__builtin_ia32_pmovmskb128(std::bit_cast<Plain>(passed)));
  return static_cast<std::size_t>(std::countr_zero(bits | 1U << sizeof passed));
#else
  const auto words = std::bit_cast<std::array<std::uint64_t, 2> >(passed);
  return static_cast<std::size_t>(words[0] != 0 ? std::countr_zero(words[0])
                                                : 64 + std::countr_zero(words[1])) /
         8;
#endif
}

/// Past a run of white space that has begun. DTDs are laid out with long ones.
[[nodiscard]] std::size_t skip_long_space(std::string_view text, std::size_t at);

inline std::size_t skip_space(std::string_view text, std::size_t at = 0) {
  if (!is_space(peek(text, at))) return at;
  return is_space(peek(text, at + 1)) ? skip_long_space(text, at) : at + 1;
}

/// Where the white space that ends at `at` begins.
inline std::size_t skip_space_before(std::string_view text, std::size_t at) {
  return text.substr(0, at).find_last_not_of(" \t\r\n") + 1;
}

/// That of a text's first line, or else a line feed.
inline std::string_view first_line_end(std::string_view text) {
  const std::size_t at = text.find_first_of("\r\n");
  return at == npos ? "\n" : text.substr(at, text.substr(at).starts_with("\r\n") ? 2 : 1);
}

/// The first of these bytes at or after `at`, or the text's size.
template <char... Wanted>
[[gnu::always_inline]] inline std::size_t find_any(std::string_view text, std::size_t at) {
  for (; at + sizeof(ByteBlock) <= text.size(); at += sizeof(ByteBlock)) {
    ByteBlock block;
    std::memcpy(&block, text.data() + at, sizeof block);
    if (const std::size_t hit = first_hit(((block == Wanted) | ...)); hit < sizeof block)
      return at + hit;
  }
  while (at < text.size() && ((text[at] != Wanted) && ...)) ++at;
  return at;
}

/// As std::count_if, in a form that compilers vectorise without being asked to try hard.
template <class Predicate>
std::size_t count_if_in_blocks(std::string_view text, Predicate is_counted) {
  constexpr std::size_t kBlock = 128;
  std::size_t total = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    unsigned char count = 0;
    for (std::size_t i = 0; i < kBlock; ++i)
      count = static_cast<unsigned char>(count + (is_counted(text[i]) ? 1 : 0));
    total += count;
  }
  for (const char c : text) total += is_counted(c) ? 1U : 0U;
  return total;
}

[[nodiscard]] std::size_t skip_ascii(std::string_view text, std::size_t at);
/// Past printable ASCII and white space.
[[nodiscard]] std::size_t skip_ordinary_text(std::string_view text, std::size_t at);
/// Where the first byte that is not UTF-8, or character that XML forbids, is; or `npos`.
[[nodiscard]] std::size_t find_non_xml_char(std::string_view text);
[[nodiscard]] std::size_t count_chars(std::string_view text);
[[nodiscard]] std::string upper(std::string_view text);
[[nodiscard]] std::string lower(std::string_view text);
[[nodiscard]] bool equal_ignoring_case(std::string_view left, std::string_view right);
[[nodiscard]] bool starts_ignoring_case(std::string_view text, std::string_view prefix);
[[nodiscard]] std::string_view trim(std::string_view text);
/// Trims, and turns each run of white space into one space.
[[nodiscard]] std::string collapse_space(std::string_view text);

/// Makes each CR that no LF follows an LF, for libraries that count only those.
[[nodiscard]] std::string with_line_feeds(std::string text);

struct CharReference {
  char32_t code = 0;  ///< Saturates just past the last code point.
  std::size_t length = 0;
};

/// Reads the digits at the start of `text`; the length is 0 if there are none.
[[nodiscard]] CharReference read_code_point(std::string_view text, bool hexadecimal);
/// Reads `&#10;` or `&#xA;` at the start of `text`. The character may still be illegal.
[[nodiscard]] std::optional<CharReference> read_xml_char_reference(std::string_view text);
struct PredefinedEntity {
  std::string_view name;
  char character;
};

inline constexpr auto kPredefinedEntities = std::to_array<PredefinedEntity>(
    {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}});

/// The character that one of those stands for.
[[nodiscard]] std::optional<char> predefined_entity(std::string_view name);

}  // namespace dtdcheck::core
