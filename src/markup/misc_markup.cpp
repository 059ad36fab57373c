#include "markup/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

MiscMarkup unclosed(std::string_view text, Span opener, const std::string& what) {
  return {text.size(), false,
          Diagnostic(Rule::SyntaxError, opener, "this " + what + " is not closed")};
}

/// It probably ends before the first line that starts with a declaration or a tag, or on its own
/// line.
MiscMarkup unclosed_comment(std::string_view text, Span where, std::size_t reach) {
  MiscMarkup result = unclosed(text, where.part(0, 4), "comment");
  const std::string_view inside = text.substr(0, reach);
  std::size_t next = inside.find('<', 4);
  while (next != npos && !is_line_end(inside[inside.find_last_not_of(" \t", next - 1)]))
    next = inside.find('<', next + 1);
  for (const std::size_t end : {next, inside.find_first_of("\r\n"), inside.find('<', 4), reach}) {
    const std::string_view words = trim(inside.substr(0, end));
    const std::size_t closer = words.ends_with("->")                       ? 2
                               : words.ends_with("--") && words.size() > 5 ? 2
                                                                           : 0;
    if (end != npos)
      result.error->guess(
          {{{where.part(words.size() - closer, closer), closer > 0 ? "-->" : " -->"}},
           "close it with \"-->\""});
  }
  return result;
}

/// An SGML comment declaration holds any number of comments, each between two `--`.
MiscMarkup read_comment(std::string_view text, Span where, const Dialect& dialect) {
  std::size_t at = 2;
  std::size_t dashes = at;
  while (text.substr(at).starts_with("--")) {
    dashes = text.find("--", at + 2);
    if (dashes == npos) return unclosed_comment(text, where, text.size());
    at = dialect.is_xml() ? dashes + 2 : skip_space(text, dashes + 2);
    if (dialect.is_xml()) break;
  }
  if (peek(text, at) == '>') return {at + 1, true, std::nullopt};
  const std::size_t end = text.find("-->", dashes);
  const std::size_t length = end == npos ? text.size() : end + 3;
  if (text.substr(dashes - 2).starts_with("<!--")) {
    return {length, end != npos,
            unclosed_comment(text, where, dashes - 2)
                .error->also(where.part(dashes - 2, 4), "the next one starts here")
                .hint("close it with \"-->\"; a comment cannot hold another")};
  }
  const std::size_t run = std::min(text.find_first_not_of('-', dashes), text.size()) - dashes;
  return {length, end != npos,
          Diagnostic(Rule::SyntaxError, where.part(dashes, 2),
                     "\"--\" cannot stand inside a comment", "this ends the comment")
              .guess({{{where.part(dashes, run), peek(text, dashes + run) == '>' ? "--"
                                                 : run == 2                      ? "-"
                                                            : std::string(run, '=')}}})
              .guess({{insert_after(where.part(dashes, 2), ">")}})
              .hint(R"(if the comment goes on, use another sign; if it ends here, write "-->")")};
}

MiscMarkup read_instruction(std::string_view text, Span where, const Dialect& dialect) {
  const std::string_view closer = dialect.is_xml() ? "?>" : ">";
  const std::size_t end = text.find(closer, 2);
  if (end == npos) return unclosed(text, where.part(0, 2), "processing instruction");
  MiscMarkup result{end + closer.size(), true, std::nullopt};
  if (!dialect.is_xml()) return result;
  const std::string_view target = dialect.naming.name_at(text, 2);
  const std::size_t after = 2 + target.size();
  if (target == "xml") {
    result.error = Diagnostic(Rule::SyntaxError, where.part(0, after),
                              "<?xml ...?> must be at the very start of the file")
                       .hint(
                           "move it there, before even a blank line or a comment; if the file has "
                           "one already, remove this one");
  } else if (equal_ignoring_case(target, "xml")) {
    result.error = Diagnostic(Rule::SyntaxError, where.part(0, after),
                              "the XML declaration must be written <?xml, in small letters")
                       .guess_text("<?xml");
  } else if (target.empty() || (after != end && !is_space(text[after]))) {
    result.error = Diagnostic(Rule::SyntaxError, where.part(after, 1),
                              "a processing instruction must start with a name, then white space");
  }
  return result;
}

}  // namespace

bool starts_misc_markup(std::string_view text, const Dialect& dialect) {
  return text.starts_with("<!--") || text.starts_with("<?") ||
         (!dialect.is_xml() && text.starts_with("<!>"));
}

MiscMarkup read_misc_markup(std::string_view text, Span where, const Dialect& dialect) {
  return text[1] == '?' ? read_instruction(text, where, dialect)
                        : read_comment(text, where, dialect);
}

std::size_t tag_length(std::string_view text) {
  for (std::size_t at = 0; (at = find_any<'"', '\'', '>'>(text, at)) < text.size(); ++at) {
    if (text[at] == '>') return at + 1;
    at = text.find(text[at], at + 1);
    if (at == npos) break;
  }
  return npos;
}

}  // namespace dtdcheck::core
