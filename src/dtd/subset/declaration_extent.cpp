// Declarations that go on beyond where they seem to end: after a ">" that comes too early, or after
// a comment. What follows is taken in if the grammar accepts the whole.
#include "base/text/result.hpp"
#include "dtd/subset/declaration_repair.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

/// With its line, if nothing else is on that.
Span with_its_line(Span span) {
  const std::string_view file = span.source->text;
  const std::size_t begin = file.find_last_not_of(" \t", span.begin - 1) + 1;
  const std::size_t end = std::min(file.find_first_not_of(" \t", span.end()), file.size());
  const bool is_alone = is_line_end(file[begin - 1]) && is_line_end(peek(file, end));
  if (!is_alone) return span;
  return {span.source, begin, end - begin + (file.substr(end).starts_with("\r\n") ? 2 : 1)};
}

}  // namespace

std::optional<Rereading> DeclarationSlipFinder::find_early_end(Span rest, std::size_t length,
                                                               const Parses& parses) {
  const std::string_view text = up_to_next_markup(rest.text());
  if (length >= text.size()) return std::nullopt;
  std::vector<Edit> edits{{rest.part(length - 1, 1), ""}};
  std::size_t end = trim(text).size();
  for (const std::string_view part : parts_of(text.substr(length), dtd_.dialect->naming)) {
    if (part == ">") edits.push_back({rest.part(text, part), ""});
  }
  const bool has_own_end = edits.size() > 1;
  if (has_own_end) {
    end = edits.back().place.end() - rest.begin;
    edits.pop_back();
  } else {
    edits.push_back({rest.part(end, 0), ">"});
  }
  const Span written = rest.part(0, end);
  if (!parses_after(written, edits, parses)) return std::nullopt;
  const std::size_t next = skip_space(text, length);
  Diagnostic error(Rule::SyntaxError, edits.front().place, "this \">\" ends the ATTLIST too early");
  error
      .also(rest.part(next, dtd_.dialect->naming.token_length(text.substr(next))),
            "this attribute is left outside")
      .guess({edits, has_own_end ? "remove it" : "move it after the last attribute"});
  return Rereading{written, std::move(edits), std::move(error)};
}

std::optional<Rereading> DeclarationSlipFinder::find_inner_comments(Span rest,
                                                                    const Parses& parses) {
  const std::string_view text = rest.text().substr(0, kLongestSearched);
  const std::size_t first_break = text.find_first_of("\r\n");
  const std::string line_end = text.substr(std::min(first_break, text.size())).starts_with("\r\n")
                                   ? "\r\n"
                                   : std::string(1, first_break == npos ? '\n' : text[first_break]);
  std::vector<Edit> edits;
  std::string comments;
  std::size_t end = declaration_length(text);
  const std::size_t first = end;
  while (text[end - 1] != '>' && text.substr(end).starts_with("<!--")) {
    const std::size_t close = text.find("-->", end);
    if (close == npos) return std::nullopt;
    const Span comment = rest.part(end, close + 3 - end);
    comments += std::string(comment.text()) + line_end;
    edits.push_back({with_its_line(comment), ""});
    // The comment's last two characters stand in for a declaration's "<!".
    end = close + 1 + declaration_length(text.substr(close + 1));
    if (end == close + 3) break;
  }
  const Span written = rest.part(0, end);
  if (edits.empty() || edits.back().place.end() >= written.end() ||
      !parses_after(written, edits, parses))
    return std::nullopt;
  Guess move{edits, "move it before the declaration"};
  move.edits.insert(move.edits.begin(), insert_before(rest, comments));
  Diagnostic error(Rule::SyntaxError, rest.part(first, 4),
                   "a comment cannot stand inside a declaration");
  error.guess(std::move(move));
  return Rereading{written, std::move(edits), std::move(error)};
}

bool DeclarationSlipFinder::parses_after(Span written, std::span<const Edit> edits,
                                         const Parses& parses) {
  Source expanded;
  if ((work_ -= static_cast<std::int64_t>(written.length)) < 0 ||
      !expand(edited_text(written.text(), written.begin, edits), expanded.text, 0) ||
      declaration_length(expanded.text) != expanded.text.size())
    return false;
  try {
    return parses(expanded.whole());
  } catch (const Abort&) {
    return false;  // A limit, or an unsupported feature, that only these edits have brought in.
  }
}

}  // namespace dtdcheck::core
