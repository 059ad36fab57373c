#include "report/escape.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>

#include "base/text/chars.hpp"
#include "dtd/attribute.hpp"

namespace dtdcheck::core {
namespace {

bool is_hidden(char32_t c) {
  return c < ' ' || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069) || c == 0xFEFF || c == 0xFFFE || c == 0xFFFF;
}

std::string spell_out(std::string_view text, std::string_view kept) {
  std::string result;
  for (;;) {
    const auto is_plain = [](char c) { return is_ascii(c) && !is_hidden(byte_of(c)); };
    const std::string_view plain(text.begin(), std::ranges::find_if_not(text, is_plain));
    result += plain;
    text.remove_prefix(plain.size());
    if (text.empty()) break;
    const Utf8Char c =
        is_ascii(text.front()) ? Utf8Char{byte_of(text.front()), 1} : decode_utf8(text);
    if (c.length != 0 && (!is_hidden(c.code) || kept.find(text.front()) != npos)) {
      result += text.substr(0, c.length);
    } else if (c.length <= 1) {
      result += fmt::format("\\x{:02X}", byte_of(text.front()));
    } else {
      result += fmt::format("\\u{:04X}", std::uint32_t{c.code});
    }
    text.remove_prefix(std::max<std::size_t>(c.length, 1));
  }
  return result;
}

}  // namespace

std::string printable(std::string_view text) { return spell_out(text, ""); }

std::string printable_lines(std::string_view text) { return spell_out(text, "\n\t"); }

std::string escape_markup(std::string_view text) {
  std::string result;
  for (const char c : printable_lines(text)) {
    const auto entity = std::ranges::find(kPredefinedEntities, c, &PredefinedEntity::character);
    if (entity == kPredefinedEntities.end() || c == '\'') {
      result += c;
    } else {
      result += fmt::format("&{};", entity->name);
    }
  }
  return result;
}

std::string wrap(std::string_view text, std::string_view first_indent, std::string_view indent) {
  constexpr std::size_t kWidth = 80;
  std::string result(first_indent);
  std::size_t column = first_indent.size();
  bool starts_line = true;
  for_each_token(printable(text), [&](std::string_view word) {
    if (!starts_line) {
      const bool breaks = column + 1 + display_width(word) > kWidth;
      result += breaks ? '\n' + std::string(indent) : " ";
      column = breaks ? indent.size() : column + 1;
    }
    result += word;
    column += display_width(word);
    starts_line = false;
  });
  return result + '\n';
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Utf8Char c = is_ascii(text.front()) ? Utf8Char{} : decode_utf8(text);
    width +=
        c.length == 0
            ? 1
            : static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(c.code)));
    text.remove_prefix(std::max<std::size_t>(c.length, 1));
  }
  return width;
}

}  // namespace dtdcheck::core
