// Characters that are text to a parser, but that a writer cannot see.
#pragma once

#include <fmt/format.h>

#include "base/text/chars.hpp"

namespace dtdcheck::core {

/// Empty for a character that can be seen, and for ordinary white space.
constexpr std::string_view invisible_kind(char32_t c) {
  if (c == 0xA0 || c == 0x202F) return "a no-break space";
  if (c == 0xFEFF) return "a byte order mark";
  if (c == 0xAD) return "a soft hyphen";
  if (c == 0x85 || c == 0x2028 || c == 0x2029) return "a separator";
  if ((c >= 0x2000 && c <= 0x200A) || c == 0x205F || c == 0x3000) return "a special space";
  return (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) ||
                 (c >= 0x2060 && c <= 0x2069)
             ? "an invisible character"
             : "";
}

/// Past white space and invisible characters.
inline std::size_t first_visible(std::string_view text) {
  std::size_t at = 0;
  while ((at = skip_space(text, at)) < text.size() &&
         !invisible_kind(decode_utf8(text.substr(at)).code).empty())
    at += decode_utf8(text.substr(at)).length;
  return at;
}

/// Such as "a no-break space (U+00A0)".
inline std::string describe_invisible(char32_t c) {
  return fmt::format("{} (U+{:04X})", invisible_kind(c), std::uint32_t{c});
}

}  // namespace dtdcheck::core
