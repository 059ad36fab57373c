// A guess in the form that reports carry.
#include <algorithm>

#include "base/text/locate.hpp"
#include "base/text/wording.hpp"
#include "repair/advice/advice.hpp"

namespace dtdcheck::core {
namespace {

std::string wording_of(const Edit& edit, const Snippet& old) {
  const auto shown = [](std::string_view text) {
    text = trim(text);
    return text.size() > 2 ? abridge(text) : quote(text);
  };
  if (edit.text.empty())
    return trim(old.text).empty() ? "remove the space" : "remove " + shown(old.text);
  if (edit.place.length == 0 && edit.text == " ") return "add a space";
  return (edit.place.length == 0 ? "add " : "write ") + shown(edit.text);
}

std::vector<std::string> preview_lines(const std::string& text, std::span<const Snippet> snippets) {
  std::vector<std::string> lines(1, snippets.front().starts_line ? "" : "...");
  for (const char c : with_line_feeds(text)) {
    if (c != '\r') c == '\n' ? void(lines.emplace_back()) : lines.back().push_back(c);
  }
  if (!snippets.back().ends_line) lines.back() += "...";
  return lines;
}

void shorten(std::vector<std::string>& lines) {
  constexpr std::size_t kMostLines = 5;
  if (lines.size() > kMostLines) {
    lines.resize(kMostLines);
    lines.back() = "...";
  }
  for (std::string& line : lines) line = abridge(line, 4 * Snippet::kContext);
}

Hunk hunk_of(std::span<const Edit> edits, std::span<const Snippet> snippets, std::string path) {
  std::string before = snippets.front().before;
  std::string after = before;
  for (std::size_t i = 0; i < edits.size(); ++i) {
    const std::string gap = snippets[i].after.substr(
        0, i + 1 < edits.size() ? edits[i + 1].place.begin - edits[i].place.end() : npos);
    before += snippets[i].text + gap;
    after += edits[i].text + gap;
  }
  Hunk hunk{std::move(path), snippets.front().from.line, preview_lines(before, snippets),
            preview_lines(after, snippets)};
  while (!hunk.before.empty() && !hunk.after.empty() && hunk.before.back() == hunk.after.back()) {
    hunk.before.pop_back();
    hunk.after.pop_back();
  }
  const auto [old_line, new_line] = std::ranges::mismatch(hunk.before, hunk.after);
  hunk.line += static_cast<std::size_t>(old_line - hunk.before.begin());
  hunk.before.erase(hunk.before.begin(), old_line);
  hunk.after.erase(hunk.after.begin(), new_line);
  shorten(hunk.before);
  shorten(hunk.after);
  return hunk;
}

}  // namespace

Suggestion make_suggestion(const Guess& guess, std::span<const Snippet> snippets,
                           const std::string& own_path) {
  constexpr std::size_t kMostHunks = 4;
  const std::span<const Edit> edits = guess.edits;
  Suggestion suggestion{
      guess.message.empty() ? wording_of(edits.front(), snippets.front()) : guess.message,
      {},
      {},
      applicability_of(guess, snippets)};
  for (std::size_t i = 0, first = 0; i < edits.size(); ++i) {
    const Span place = edits[i].place;
    const std::string path = place.source->path == own_path ? "" : place.source->path;
    suggestion.edits.push_back({path, snippets[i].from, snippets[i].to, edits[i].text, place.begin,
                                place.length, place.source->encoding});
    const bool has_neighbour = i + 1 < edits.size() && edits[i + 1].place.source == place.source &&
                               edits[i + 1].place.begin <= place.end() + snippets[i].after.size();
    if (has_neighbour) continue;
    if (suggestion.preview.size() < kMostHunks)
      suggestion.preview.push_back(hunk_of(edits.subspan(first, i + 1 - first),
                                           snippets.subspan(first, i + 1 - first), path));
    first = i + 1;
  }
  return suggestion;
}

}  // namespace dtdcheck::core
