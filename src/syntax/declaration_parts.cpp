#include "syntax/declaration_parts.hpp"

#include <algorithm>

namespace dtdcheck::core {

std::size_t declaration_length(std::string_view text) {
  for (std::size_t at = 2; (at = find_any<'<', '>', '[', '"', '\'', '-'>(text, at)) < text.size();
       ++at) {
    if (text[at] == '<') return at;
    if (text[at] == '>' || text[at] == '[') return at + 1;
    const bool is_comment = text.substr(at).starts_with("--") && is_space(text[at - 1]);
    if (text[at] == '-' && !is_comment) continue;
    const std::string_view closer = text.substr(at, is_comment ? 2 : 1);
    const std::size_t close = text.find(closer, at + closer.size());
    const std::string_view inside = text.substr(at, close - at);
    const char after = close == npos ? '\0' : peek(text, close + closer.size());
    const std::size_t next = inside.find("\n<");
    if (next != npos && !is_space(after) && after != '>' && after != '[') return at + next + 1;
    if (close == npos) break;
    at = close + closer.size() - 1;
  }
  return text.size();
}

std::string_view first_part(std::string_view text, const Naming& naming, Comments comments) {
  const std::size_t mark = comments == Comments::AreWhole && is_comment(text) ? 2 : 1;
  if (mark == 2 || is_quote(text.front()))
    return text.substr(0, std::min(text.find(text.substr(0, mark), mark), text.size()) + mark);
  const std::size_t sign = text.starts_with('#') ? 1 : 0;
  return text.substr(0, std::max({sign + naming.token_length(text.substr(sign)),
                                  decode_utf8(text).length, std::size_t{1}}));
}

std::string_view inside_of(std::string_view part) {
  const std::string_view mark = part.substr(0, is_comment(part) ? 2 : 1);
  part.remove_prefix(mark.size());
  return part.substr(0, part.size() - (part.ends_with(mark) ? mark.size() : 0));
}

std::vector<std::string_view> parts_of(std::string_view text, const Naming& naming,
                                       Comments comments) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; (at = skip_space(text, at)) < text.size(); at += parts.back().size())
    parts.push_back(first_part(text.substr(at), naming, comments));
  return parts;
}

std::vector<std::string_view> parts_of_declaration(std::string_view text, const Naming& naming,
                                                   Comments comments) {
  std::vector<std::string_view> parts =
      parts_of(text.substr(std::min<std::size_t>(text.size(), 2)), naming, comments);
  if (comments == Comments::AreWhole) std::erase_if(parts, is_comment);
  return parts;
}

std::optional<Edit> removal_of_alternative(Span alternative) {
  const std::string_view text = alternative.source->text;
  std::size_t begin = skip_space_before(text, alternative.begin);
  std::size_t end = skip_space(text, alternative.end());
  if (begin > 0 && text[begin - 1] == '|') {
    begin = skip_space_before(text, begin - 1);
    if (begin == 0 || !is_quote(text[begin - 1])) end = alternative.end();
  } else if (peek(text, end) == '|') {
    begin = alternative.begin;
    end = skip_space(text, end + 1);
  } else {
    return std::nullopt;
  }
  return Edit{{alternative.source, begin, end - begin}, ""};
}

}  // namespace dtdcheck::core
