// Declarations that go on beyond where they seem to end: after a ">" that comes too early, or after
// a comment. What follows is taken in if the grammar accepts the whole.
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

std::string_view line_end_in(std::string_view text) {
  const std::size_t at = text.find_first_of("\r\n");
  return at == npos ? "\n" : text.substr(at, text.substr(at).starts_with("\r\n") ? 2 : 1);
}

/// The parts and comments of the declaration that starts `rest`, and those that follow it up to
/// other markup. The last is no comment.
std::vector<Span> parts_up_to_next_markup(Span rest, const Naming& naming) {
  const std::string_view text = rest.text();
  std::vector<Span> parts;
  std::size_t kept = 0;
  std::size_t ends = 0;
  for (std::size_t at = 2; (at = skip_space(text, at)) < text.size(); at += parts.back().length) {
    const std::string_view next = text.substr(at);
    const bool is_ended = kept > 0 && parts[kept - 1].text() == ">";
    // After the last ">", a reference is more likely to be a module's.
    const bool goes_on = naming.starts_name(next) || (next.starts_with('%') && ends == 1);
    if (next.starts_with("<!--") && next.find("-->") != npos) {
      parts.push_back(rest.part(at, next.find("-->") + 3));
    } else if (next.starts_with('<') || next.starts_with(']') || (is_ended && !goes_on)) {
      break;
    } else {
      parts.push_back(rest.part(at, first_part(next, naming).size()));
      kept = parts.size();
      if (next.starts_with('>')) ++ends;
    }
  }
  parts.resize(kept);
  return parts;
}

}  // namespace

std::optional<Rereading> DeclarationSlipFinder::find_true_extent(Span rest, const Parses& parses) {
  if (work_ < 0) return std::nullopt;
  rest.length = std::min(rest.length, kLongestSearched);
  const std::vector<Span> parts = parts_up_to_next_markup(rest, dtd_.dialect->naming);
  if (parts.empty()) return std::nullopt;
  const Span written = rest.part(0, parts.back().end() - rest.begin);
  work_ -= static_cast<std::int64_t>(written.length);
  std::vector<Edit> edits;
  std::string comments;
  std::optional<Diagnostic> error;
  for (const Span& part : std::span(parts).first(parts.size() - 1)) {
    const bool is_comment = part.text().starts_with("<!--");
    if (!is_comment && part.text() != ">") continue;
    edits.push_back({with_its_line(part), ""});
    if (is_comment) comments.append(part.text()).append(line_end_in(rest.text()));
    if (!error)
      error.emplace(Rule::SyntaxError, part.part(0, is_comment ? 4 : 1),
                    is_comment ? "a comment cannot stand inside a declaration"
                               : "this \">\" comes too early, as more attributes follow");
  }
  const bool lacks_end = parts.back().text() != ">";
  if (lacks_end) edits.push_back(insert_after(parts.back(), ">"));
  Source expanded;
  if (!error || !expand(edited_text(written.text(), written.begin, edits), expanded.text, 0) ||
      !is_sound(expanded.whole(), parses))
    return std::nullopt;
  Guess guess{edits, error->place()->length > 1 ? "move it before the declaration"
                     : lacks_end                ? "move it after the last of them"
                                                : "remove it"};
  if (!comments.empty()) guess.edits.insert(guess.edits.begin(), insert_before(rest, comments));
  error->guess(std::move(guess));
  return Rereading{written, std::move(edits), std::move(*error)};
}

}  // namespace dtdcheck::core
