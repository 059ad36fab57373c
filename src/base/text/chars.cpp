#include "base/text/chars.hpp"

#include <utf8proc.h>

#include <algorithm>

namespace dtdcheck::core {

Utf8Char decode_utf8(std::string_view text) {
  if (text.empty()) return {};
  utf8proc_int32_t code = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (length <= 0) return {};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(bytes.begin(), bytes.begin() + length);
}

namespace {

/// The first byte from `at` that `stops` picks. That takes a ByteBlock, and is given one with a
/// single byte in it near the end of the text.
template <class Stops>
[[gnu::always_inline]] inline std::size_t skip_until(std::string_view text, std::size_t at,
                                                     Stops stops) {
  constexpr std::size_t kStep = sizeof(ByteBlock);
  const auto hits = [&](std::size_t offset) {
    ByteBlock block;
    std::memcpy(&block, text.data() + offset, kStep);
    return stops(block);
  };
  for (; at + kStep <= text.size(); at += kStep) {
    if (const std::size_t hit = first_hit(hits(at)); hit < kStep) return at + hit;
    while (at + 5 * kStep <= text.size() &&
           first_hit(hits(at + kStep) | hits(at + 2 * kStep) | hits(at + 3 * kStep) |
                     hits(at + 4 * kStep)) == kStep)
      at += 4 * kStep;
  }
  while (at < text.size() && stops(ByteBlock{static_cast<signed char>(text[at])})[0] == 0) ++at;
  return at;
}

}  // namespace

std::size_t skip_long_space(std::string_view text, std::size_t at) {
  return skip_until(text, at, [](ByteBlock c) {
    return ~((c == ' ') | (c == '\n') | (c == '\r') | (c == '\t'));
  });
}

std::size_t skip_ascii(std::string_view text, std::size_t at) {
  return skip_until(text, at, [](ByteBlock c) { return c < 0; });
}

std::size_t skip_ordinary_text(std::string_view text, std::size_t at) {
  return skip_until(text, at, [](ByteBlock c) {
    return ((c < ' ') | (c == '\x7F')) & ~((c == '\n') | (c == '\r') | (c == '\t'));
  });
}

std::size_t find_non_xml_char(std::string_view text) {
  for (std::size_t at = 0; (at = skip_ordinary_text(text, at)) < text.size();) {
    const Utf8Char c = decode_utf8(text.substr(at));
    if (c.length == 0 || !is_xml_char(c.code)) return at;
    at += c.length;
  }
  return npos;
}

std::size_t count_chars(std::string_view text) {
  return count_if_in_blocks(text, [](char c) { return !is_continuation(c); });
}

std::string upper(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), to_upper);
  return result;
}

std::string lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

bool equal_ignoring_case(std::string_view left, std::string_view right) {
  return left.size() == right.size() &&
         std::ranges::equal(left, right, [](char a, char b) { return to_upper(a) == to_upper(b); });
}

bool starts_ignoring_case(std::string_view text, std::string_view prefix) {
  return equal_ignoring_case(text.substr(0, prefix.size()), prefix);
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(skip_space(text));
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string collapse_space(std::string_view text) {
  std::string result;
  for (const char c : trim(text)) {
    if (!is_space(c)) {
      result += c;
    } else if (result.back() != ' ') {
      result += ' ';
    }
  }
  return result;
}

std::string with_line_feeds(std::string text) {
  for (std::size_t at = text.find('\r'); at != npos; at = text.find('\r', at + 1)) {
    if (peek(text, at + 1) != '\n') text[at] = '\n';
  }
  return text;
}

CharReference read_code_point(std::string_view text, bool hexadecimal) {
  const char32_t base = hexadecimal ? 16 : 10;
  CharReference result;
  for (const char c : text) {
    const auto digit = static_cast<char32_t>(is_digit(c) ? c - '0' : to_upper(c) - 'A' + 10);
    if (!(is_digit(c) || is_letter(c)) || digit >= base) break;
    result.code = std::min<char32_t>(result.code * base + digit, kLastCodePoint + 1);
    ++result.length;
  }
  return result;
}

std::optional<CharReference> read_xml_char_reference(std::string_view text) {
  if (!text.starts_with("&#")) return std::nullopt;
  const bool hexadecimal = peek(text, 2) == 'x';
  const std::size_t prefix = hexadecimal ? 3 : 2;
  const CharReference digits = read_code_point(text.substr(prefix), hexadecimal);
  if (digits.length == 0 || peek(text, prefix + digits.length) != ';') return std::nullopt;
  return CharReference{digits.code, prefix + digits.length + 1};
}

std::optional<char> predefined_entity(std::string_view name) {
  for (const PredefinedEntity& entity : kPredefinedEntities) {
    if (entity.name == name) return entity.character;
  }
  return std::nullopt;
}

}  // namespace dtdcheck::core
