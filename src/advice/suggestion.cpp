#include "advice/suggestion.hpp"

#include <algorithm>

#include "text/locate.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kPreviewContext = 70;

std::string wording_of(const Edit& edit) {
  const auto shown = [](std::string_view text) {
    text = trim(text);
    return text.size() > 2 ? abridge(text) : quote(text);
  };
  if (edit.text.empty()) return "remove " + shown(edit.place.text());
  return (edit.place.length == 0 ? "add " : "write ") + shown(edit.text);
}

/// To the ends of its lines, or a little way towards them.
Span with_context(Span span) {
  const std::string_view text = span.source->text;
  std::size_t begin = span.begin;
  while (begin > 0 && !is_line_end(text[begin - 1]) &&
         (span.begin - begin < kPreviewContext || is_continuation(text[begin])))
    --begin;
  std::size_t end = span.end();
  while (end < text.size() && !is_line_end(text[end]) &&
         (end - span.end() < kPreviewContext || is_continuation(text[end])))
    ++end;
  return {span.source, begin, end - begin};
}

std::vector<std::string> preview_lines(const std::string& text, Span around) {
  const std::string_view file = around.source->text;
  const bool starts_line = around.begin == 0 || is_line_end(file[around.begin - 1]);
  const bool ends_line = around.end() == file.size() || is_line_end(file[around.end()]);
  std::vector<std::string> lines(1, starts_line ? "" : "...");
  for (const char c : with_line_feeds(text))
    c == '\n' ? void(lines.emplace_back()) : lines.back().push_back(c);
  if (!ends_line) lines.back() += "...";
  return lines;
}

void shorten(std::vector<std::string>& lines) {
  constexpr std::size_t kMostLines = 5;
  if (lines.size() > kMostLines) {
    lines.resize(kMostLines);
    lines.back() = "...";
  }
  for (std::string& line : lines) line = abridge(line, 4 * kPreviewContext);
}

Hunk hunk_of(std::span<const Edit> edits, std::string path, std::uint64_t line) {
  const Span first = edits.front().place;
  const Span around = with_context(first.part(0, edits.back().place.end() - first.begin));
  Hunk hunk{std::move(path), line, preview_lines(std::string(around.text()), around),
            preview_lines(edited_text(around.text(), around.begin, edits), around)};
  while (!hunk.before.empty() && !hunk.after.empty() && hunk.before.back() == hunk.after.back()) {
    hunk.before.pop_back();
    hunk.after.pop_back();
  }
  const auto [old_line, new_line] = std::ranges::mismatch(hunk.before, hunk.after);
  hunk.line += static_cast<std::uint64_t>(old_line - hunk.before.begin());
  hunk.before.erase(hunk.before.begin(), old_line);
  hunk.after.erase(hunk.after.begin(), new_line);
  shorten(hunk.before);
  shorten(hunk.after);
  return hunk;
}

}  // namespace

Suggestion make_suggestion(const Guess& guess, const std::string& own_path) {
  constexpr std::size_t kMostHunks = 4;
  const std::span<const Edit> edits = guess.edits;
  Diagnostic ends(Rule::SyntaxError, edits.front().place, {});  // They are found in one pass.
  for (const Edit& edit : edits)
    ends.also(edit.place, {}).also(edit.place.from(edit.place.length), {});
  locate({&ends, 1});
  Suggestion suggestion{guess.message.empty() ? wording_of(edits.front()) : guess.message, {}, {}};
  for (std::size_t i = 0, first = 0; i < edits.size(); ++i) {
    const Location& from = ends.labels[2 * i + 1].location;
    const Location& to = ends.labels[2 * i + 2].location;
    const std::string path = from.path == own_path ? "" : from.path;
    suggestion.edits.push_back(
        {path, {from.line, from.column}, {to.line, to.column}, edits[i].text});
    const bool has_neighbour = i + 1 < edits.size() &&
                               edits[i + 1].place.source == edits[i].place.source &&
                               edits[i + 1].place.begin <= with_context(edits[i].place).end();
    if (has_neighbour) continue;
    if (suggestion.preview.size() < kMostHunks)
      suggestion.preview.push_back(
          hunk_of(edits.subspan(first, i + 1 - first), path, suggestion.edits[first].from.line));
    first = i + 1;
  }
  return suggestion;
}

}  // namespace dtdcheck::core
