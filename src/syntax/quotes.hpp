// Attribute values whose quotes are missing, or are those of a word processor.
#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include "base/text/chars.hpp"

namespace dtdcheck::core {

/// 0 unless the text starts with a quotation mark of any kind.
inline std::size_t quote_length(std::string_view text) {
  const Utf8Char c = decode_utf8(text);
  const bool is_typographic = (c.code >= U'\u2018' && c.code <= U'\u201F') || c.code == U'\u2033';
  return is_quote(peek(text, 0)) || is_typographic ? c.length : 0;
}

inline std::optional<std::string_view> inside_typographic_quotes(std::string_view text) {
  constexpr std::size_t kLength = 3;
  if (text.size() < 2 * kLength || quote_length(text) != kLength ||
      quote_length(text.substr(text.size() - kLength)) != kLength)
    return std::nullopt;
  return text.substr(kLength, text.size() - 2 * kLength);
}

/// Whether it is one word, number or address. Any other sign in it may be a slip, or start more.
inline bool is_plain_value(std::string_view value) {
  const bool is_address = value.find("://") != npos || value.starts_with("mailto:");
  const std::string_view signs = is_address ? "%#+*_@~/.-:?=&;," : "%#+*_@~/.-";
  return !value.empty() && std::ranges::all_of(value, [&](char c) {
    return is_letter(c) || is_digit(c) || signs.find(c) != npos;
  });
}

}  // namespace dtdcheck::core
