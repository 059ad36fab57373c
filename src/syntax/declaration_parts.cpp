#include "syntax/declaration_parts.hpp"

#include <algorithm>

namespace dtdcheck::core::syntax {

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

std::vector<std::string_view> parts_of_declaration(std::string_view text, const Naming& naming,
                                                   Comments comments) {
  std::vector<std::string_view> parts;
  for (std::size_t at = skip_space(text, 2), length = 0; at < text.size();
       at = skip_space(text, at + length)) {
    const std::string_view rest = text.substr(at);
    const bool is_comment = comments == Comments::PassOver && rest.starts_with("--");
    const std::size_t sign = rest.starts_with('#') ? 1 : 0;
    length = std::max(
        {sign + naming.token_length(rest.substr(sign)), decode_utf8(rest).length, std::size_t{1}});
    if (is_quote(rest[0])) length = std::min(rest.find(rest[0], 1), rest.size() - 1) + 1;
    if (is_comment) length = std::min(rest.find("--", 2), rest.size() - 2) + 2;
    if (!is_comment) parts.push_back(rest.substr(0, length));
  }
  return parts;
}

}  // namespace dtdcheck::core::syntax
