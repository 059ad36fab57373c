#include "document/sgml/short_references.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }

std::optional<std::size_t> match_length(std::string_view pattern, std::string_view text,
                                        LineEnds line_ends) {
  std::size_t at = 0;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const char c = peek(text, at);
    if (pattern[i] == '\n')
      continue;  // The caller knows of the first; a later one follows a record end.
    const std::size_t record_end = record_end_length(text.substr(at), line_ends);
    if (pattern[i] == '\r' ? record_end == 0 : pattern[i] == 'B' ? !is_blank(c) : pattern[i] != c)
      return std::nullopt;
    at += std::max<std::size_t>(record_end, 1);
    while (pattern[i] == 'B' && peek(pattern, i + 1) != 'B' && is_blank(peek(text, at))) ++at;
  }
  return at;
}

}  // namespace

ShortReferences::ShortReferences(const Dtd& dtd) {
  for (std::size_t map = 0; map < dtd.maps.size(); ++map) {
    for (const auto& mapping : dtd.maps[map].mappings)
      add(mapping.delimiter, dtd.maps.size()).entities[map] = &mapping.entity;
  }
  if (delimiters_.empty()) return;
  for (const std::string& pattern : dtd.dialect->short_references) add(pattern, dtd.maps.size());
}

ShortReferences::Delimiter& ShortReferences::add(const std::string& pattern, std::size_t maps) {
  const auto known = std::ranges::find(delimiters_, pattern, &Delimiter::pattern);
  if (known != delimiters_.end()) return *known;
  const std::string_view first = pattern.front() == 'B' ? " \t"
                                 : is_line_end(pattern.front())
                                     ? "\r\n"
                                     : std::string_view(pattern).substr(0, 1);
  for (const char c : first) can_start_[byte_of(c)] = true;
  return delimiters_.emplace_back(Delimiter{pattern, std::vector<const Span*>(maps)});
}

ShortReferences::Match ShortReferences::match(std::string_view text, bool starts_record,
                                              LineEnds line_ends, std::optional<MapId> map) const {
  Match best;
  for (const Delimiter& delimiter : delimiters_) {
    if ((delimiter.pattern.front() == '\n') != starts_record) continue;
    const std::optional<std::size_t> length = match_length(delimiter.pattern, text, line_ends);
    const bool is_exact = delimiter.pattern.find('B') == npos;
    if (!length || (best.found && (*length < best.length || (*length == best.length && !is_exact))))
      continue;
    best = {true, *length, map ? delimiter.entities[index_of(*map)] : nullptr};
  }
  return best;
}

}  // namespace dtdcheck::core
