#include "syntax/misc_markup.hpp"

#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

/// Not by braces: see success().
MiscMarkup sound(std::size_t length) {
  MiscMarkup markup;
  markup.length = markup.repaired_length = length;
  return markup;
}

/// It probably ends at a closer that is mistyped, before an end tag, before the first line that
/// starts with markup, or on its own line.
MiscMarkup unclosed_comment(std::string_view text, Span where, std::size_t reach) {
  const std::string_view inside = text.substr(0, reach);
  const std::size_t first = inside.find('<', 4);
  std::size_t end = first;
  while (end != npos && !is_line_end(inside[inside.find_last_not_of(" \t", end - 1)]) &&
         (end != first || peek(inside, end + 1) != '/'))
    end = inside.find('<', end + 1);
  if (end == npos)
    end = first != npos ? std::min(inside.find_first_of("\r\n"), first) : inside.size();
  std::string_view words =
      inside.substr(0, std::max<std::size_t>(trim(inside.substr(0, end)).size(), 4));
  std::size_t closer = std::min(words.find("->", 4), words.find("--", 4));
  if (closer != npos) {
    const std::size_t dashes_end = std::min(words.find_first_not_of('-', closer), words.size());
    const std::size_t bracket = words.find_first_not_of(" !", dashes_end);
    words = words.substr(0, peek(words, bracket) == '>' ? bracket + 1 : dashes_end);
  }
  closer = std::min(closer, words.size());
  return {text.size(), false,
          Diagnostic(Rule::SyntaxError, where.part(0, 4), "this comment is not closed")
              .guess({{{where.part(closer, words.size() - closer),
                        closer < words.size() ? "-->" : " -->"}},
                      "close it with \"-->\""}),
          words.size()};
}

/// A comment around another, which starts at `inner`. Closing it sooner would bring its markup
/// back.
std::optional<MiscMarkup> nested_comment(std::string_view text, Span where, std::size_t inner) {
  constexpr std::size_t kMostInner = 50;
  Guess plain{{}, "use other signs around the inner one"};
  for (std::size_t at = inner; plain.edits.size() < 2 * kMostInner;) {
    const std::size_t close = text.find("--", at + 4);
    if (close == npos || peek(text, close + 2) != '>') break;
    plain.edits.push_back({where.part(at, 4), "[["});
    plain.edits.push_back({where.part(close, 3), "]]"});
    const std::size_t next = text.find("--", close + 3);
    if (next != npos && peek(text, next + 2) == '>' && text.find("--", 4) == inner + 2)
      return MiscMarkup{next + 3, true,
                        Diagnostic(Rule::SyntaxError, where.part(inner, 4),
                                   "a comment cannot stand inside another")
                            .also(where.part(0, 4), "the outer one starts here")
                            .guess(std::move(plain))};
    if (next == npos || text.substr(next - 2, 2) != "<!") break;
    at = next - 2;
  }
  return std::nullopt;
}

/// An SGML comment declaration holds any number of comments, each between two `--`.
MiscMarkup read_comment(std::string_view text, Span where, const Dialect& dialect) {
  std::size_t at = 2;
  std::size_t dashes = at;
  while (text.substr(at).starts_with("--")) {
    dashes = find_any<'-'>(text, at + 2);
    while (dashes < text.size() && peek(text, dashes + 1) != '-')
      dashes = find_any<'-'>(text, dashes + 1);
    if (dashes == text.size()) return unclosed_comment(text, where, text.size());
    at = dialect.is_xml() ? dashes + 2 : dialect.naming.skip_separators(text, dashes + 2);
    if (dialect.is_xml()) break;
  }
  if (peek(text, at) == '>') return sound(at + 1);
  const std::size_t next = text.find("<!--", 4);
  const std::size_t end = text.substr(0, next).find("-->", dashes);
  if (end == npos) {
    MiscMarkup result = unclosed_comment(text, where, next);
    if (next == npos) return result;
    if (std::optional<MiscMarkup> outer = nested_comment(text, where, next))
      return std::move(*outer);
    result.is_closed = true;
    result.length = result.repaired_length;
    result.error->also(where.part(next, 4), "the next one starts here");
    return result;
  }
  Guess plain{{}, "use another sign"};
  for (std::size_t run = 0; (run = text.find("--", std::max<std::size_t>(run, 4))) < end;) {
    const std::size_t length = std::min(text.find_first_not_of('-', run), end) - run;
    plain.edits.push_back({where.part(run, length), run + length == end
                                                        ? std::string(length - 1, '=') + ' '
                                                    : length == 2 ? "-"
                                                                  : std::string(length, '=')});
    run += length;
  }
  return {end + 3, true,
          Diagnostic(Rule::SyntaxError, where.part(dashes, 2),
                     "\"--\" cannot stand inside a comment", "this ends the comment")
              .guess(std::move(plain))
              .hint(R"(if the comment goes on, use another sign; if it ends here, write "-->")")};
}

MiscMarkup read_instruction(std::string_view text, Span where, const Dialect& dialect) {
  const std::string_view closer = dialect.is_xml() ? "?>" : ">";
  const std::size_t end = text.find(closer, 2);
  if (end == npos) {
    MiscMarkup open{text.size(), false,
                    Diagnostic(Rule::SyntaxError, where.part(0, 2),
                               "this processing instruction is not closed")};
    std::size_t stop = std::min(text.find_first_of("<>", 2), text.size());
    const std::size_t bracket = peek(text, stop) == '>' ? 1 : 0;
    while (bracket == 0 && is_space(text[stop - 1])) --stop;  // It is closed on its own line.
    open.error->guess(
        {{{where.part(stop, bracket), std::string(closer)}}, "close it with " + quote(closer)});
    open.repaired_length = stop + bracket;
    return open;
  }
  MiscMarkup result = sound(end + closer.size());
  if (!dialect.is_xml()) return result;
  const std::string_view target = dialect.naming.name_at(text, 2);
  const std::size_t after = 2 + target.size();
  if (target == "xml") {
    result.error = Diagnostic(Rule::SyntaxError, where.part(0, after),
                              "<?xml ...?> must be at the very start of the file")
                       .hint(
                           "move it there, before even a blank line or a comment; if the file has "
                           "one already, remove this one");
    result.error->guess({{{where.part(0, result.length), ""}}, "remove it"});
  } else if (equal_ignoring_case(target, "xml")) {
    result.error = Diagnostic(Rule::SyntaxError, where.part(0, after),
                              "the XML declaration must be written <?xml, in small letters")
                       .guess_text("<?xml");
  } else if (target.empty() || (after != end && !is_space(text[after]))) {
    result.error = Diagnostic(Rule::SyntaxError, where.part(after, 1),
                              "a processing instruction must start with a name, then white space");
    const std::size_t name = skip_space(text, 2);
    if (!target.empty())
      result.error->guess({{insert_before(where.from(after), " ")}, "add a space"});
    if (name > 2 && dialect.naming.starts_name(text.substr(name)))
      result.error->guess({{{where.part(2, name - 2), ""}}, "remove the space"});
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
