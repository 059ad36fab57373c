#include "convert/declaration_text.hpp"

#include <fmt/format.h>

#include "syntax/declaration_parts.hpp"
#include "syntax/reference.hpp"

namespace dtdcheck::core {

std::string literal_of(std::string_view text, const Dialect& dialect) {
  std::string literal = "\"";
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (!dialect.is_xml() && is_line_end(c)) {
      literal += c == '\r' ? "&#RE;" : "&#RS;";
    } else if (c == '"' || c == '%' || c == '\r' ||
               (c == '&' &&
                read_reference(text.substr(at), dialect).kind != Reference::Kind::Entity)) {
      literal += fmt::format("&#{};", int{c});
    } else {
      literal += c;
    }
  }
  return literal + '"';
}

std::string laid_out(std::string_view declaration, const Dialect& dialect,
                     const std::set<const char*>& lines, const Substitution& substitution) {
  constexpr std::size_t kWidth = 88;
  std::string text = "<!";
  std::size_t line_start = 0;
  std::size_t groups = 0;
  std::string_view last = declaration.substr(0, 2);
  for (std::size_t at = 2;
       (at = dialect.naming.skip_separators(declaration, at)) < declaration.size();
       at += last.size()) {
    const std::string_view part =
        first_part(declaration.substr(at), dialect.naming,
                   groups > 0 ? Comments::AreSigns : comments_of(dialect));
    const bool clings = last == "(" || part == ")" || part == "," || part == ">" ||
                        (last.end() == part.begin() && !is_connector(last) && !is_connector(part));
    const bool is_full = groups > 0 && is_connector(last) &&
                         text.size() - line_start > kWidth - std::min(kWidth, part.size());
    if (lines.contains(part.data()) || is_full) {
      line_start = text.size() + 1;
      text += is_full ? "\n    " : "\n  ";
    } else if (!clings) {
      text += ' ';
    }
    text += part.data() == substitution.part ? substitution.text : part;
    if (part == "(") ++groups;
    if (part == ")" && groups > 0) --groups;
    last = part;
  }
  return text;
}

}  // namespace dtdcheck::core
