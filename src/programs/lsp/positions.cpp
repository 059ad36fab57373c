#include "programs/lsp/positions.hpp"

namespace dtdcheck::core::lsp {
namespace {

/// For the character that starts with this byte; none for a byte inside one.
std::size_t utf16_units(char c) { return is_continuation(c) ? 0 : byte_of(c) >= 0xF0 ? 2 : 1; }

std::size_t next_line(std::string_view text, std::size_t end) {
  return end + (text.substr(end).starts_with("\r\n") ? 2 : 1);
}

}  // namespace

std::size_t piece_length(std::string_view text) {
  if (text.size() < 2 * kPieceLength) return text.size();
  std::size_t length = kPieceLength;
  while (length < kPieceLength + 3 && is_continuation(text[length])) ++length;
  return length + (text.substr(length - 1).starts_with("\r\n") ? 1 : 0);
}

Position length_of(std::string_view text) {
  Position length;
  for (std::size_t end = 0; (end = find_any<'\n', '\r'>(text, 0)) < text.size(); ++length.line)
    text.remove_prefix(next_line(text, end));
  for (const char c : text) length.units += utf16_units(c);
  return length;
}

std::size_t offset_of_position(std::string_view text, Position start, Position wanted) {
  std::size_t at = 0;
  for (; start.line < wanted.line; start = {start.line + 1, 0}) {
    at = find_any<'\n', '\r'>(text, at);
    if (at == text.size()) return at;
    at = next_line(text, at);
  }
  for (; at < text.size() && !is_line_end(text[at]) &&
         (start.units < wanted.units || is_continuation(text[at]));
       ++at)
    start.units += utf16_units(text[at]);
  return at;
}

}  // namespace dtdcheck::core::lsp
