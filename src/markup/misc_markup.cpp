#include "markup/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

MiscMarkup unclosed(std::string_view text, Span opener, const std::string& what) {
  return {text.size(), false,
          Diagnostic(Rule::SyntaxError, opener, "this " + what + " is not closed")};
}

/// An SGML comment declaration holds any number of comments, each between two `--`.
MiscMarkup read_comment(std::string_view text, Span where, const Dialect& dialect) {
  std::size_t at = 2;
  std::size_t dashes = at;
  while (text.substr(at).starts_with("--")) {
    dashes = text.find("--", at + 2);
    if (dashes == npos) return unclosed(text, where.part(0, 4), "comment");
    at = dialect.is_xml() ? dashes + 2 : skip_space(text, dashes + 2);
    if (dialect.is_xml()) break;
  }
  if (peek(text, at) == '>') return {at + 1, true, std::nullopt};
  const std::size_t end = text.find("-->", dashes);
  return {end == npos ? text.size() : end + 3, end != npos,
          Diagnostic(Rule::SyntaxError, where.part(dashes, 2),
                     "\"--\" cannot stand inside a comment", "this ends the comment")
              .help("write \"- -\", or another sign")};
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
                       .help("remove everything before it, even a blank line or a space");
  } else if (equal_ignoring_case(target, "xml")) {
    result.error = Diagnostic(Rule::SyntaxError, where.part(0, after),
                              "the XML declaration must be written <?xml, in small letters");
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

}  // namespace dtdcheck::core
