// Declarations that go on beyond where they seem to end: after a ">" that comes too early, or after
// a comment. What follows is taken in if the grammar accepts the whole.
#include "dtd/subset/declaration_repair.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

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
  if (!has_work_left()) return std::nullopt;
  rest.length = std::min(rest.length, kLongestSearched);
  const std::vector<Span> parts = parts_up_to_next_markup(rest, dtd_.dialect->naming);
  if (parts.empty()) return std::nullopt;
  const Span written = rest.part(0, parts.back().end() - rest.begin);
  work_ -= static_cast<std::int64_t>(written.length);
  std::vector<Edit> edits;
  std::string comments;
  std::optional<Diagnostic> error;
  bool starts_with_comment = false;
  for (const Span& part : std::span(parts).first(parts.size() - 1)) {
    const bool is_comment = part.text().starts_with("<!--");
    if (!is_comment && part.text() != ">") continue;
    edits.push_back({whole_lines(part), ""});
    if (is_comment) comments.append(part.text()).append(first_line_end(rest.text()));
    if (error) continue;
    starts_with_comment = is_comment;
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
  Guess guess{edits, starts_with_comment ? "move it before the declaration"
                     : lacks_end         ? "move it after the last of them"
                                         : "remove it"};
  if (!comments.empty()) guess.edits.insert(guess.edits.begin(), insert_before(rest, comments));
  error->guess(std::move(guess));
  return Rereading{written, std::move(edits), std::move(*error)};
}

}  // namespace dtdcheck::core
