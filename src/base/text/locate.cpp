#include "base/text/locate.hpp"

#include <algorithm>
#include <map>

#include "base/text/encoding.hpp"
#include "base/text/index.hpp"
#include "base/text/pipe_history.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kWholeLine = 140;  // Longer lines are shown as a window.
constexpr std::size_t kContext = 48;
constexpr std::size_t kLongestMark = 100;
constexpr std::size_t kReach = Locator::kReach;
static_assert(kReach >= kWholeLine + kLongestMark);

/// `text` reaches at least kReach bytes either side of `at`, where the file does.
void cut_excerpt(std::string_view text, std::size_t at, std::size_t length, Location& location) {
  std::size_t begin = at;
  while (begin > 0 && at - begin < kReach && !is_line_end(text[begin - 1])) --begin;
  std::size_t end = at;
  while (end < text.size() && end - at < kReach && !is_line_end(text[end])) ++end;
  std::size_t mark_end = std::min(end, at + std::min(length, kLongestMark));
  while (mark_end < end && is_continuation(text[mark_end])) ++mark_end;
  std::size_t from = begin;
  std::size_t to = end;
  if (end - begin > kWholeLine) {
    from = std::max(begin, at - std::min(at, kContext));
    to = std::min(end, mark_end + kContext);
    while (from < at && is_continuation(text[from])) ++from;
    while (to < end && is_continuation(text[to])) ++to;
  }
  location.excerpt = from > begin ? "..." : "";
  location.mark_begin = narrow(location.excerpt.size() + at - from);
  location.mark_end = narrow(location.mark_begin + mark_end - at);
  location.excerpt += text.substr(from, to - from);
  if (to < end) location.excerpt += "...";
}

/// A label, or one end of a snippet.
struct Stop {
  Span place;
  Label* label = nullptr;
  Snippet* snippet = nullptr;
  bool is_end = false;
};

void sweep(const Source& file, std::vector<Stop>& stops) {
  std::ranges::stable_sort(stops, {}, [](const Stop& stop) { return stop.place.begin; });
  Locator locator = file.history
                        ? file.history->locator()
                        : Locator(file, Window(file.open ? file.open() : stream_of(file.text)));
  for (const auto& [span, label, snippet, is_end] : stops) {
    if (label == nullptr) {
      is_end ? locator.find_end(*snippet) : locator.find_start(*snippet);
      continue;
    }
    const std::optional<Location> passed = file.history ? file.history->recall(span) : std::nullopt;
    label->location = passed ? *passed : locator.find(span);
    label->is_located = true;
  }
}

}  // namespace

void TextPosition::pass(std::string_view text) {
  if (text.empty()) return;
  offset += text.size();
  if (follows_cr && text.front() == '\n') --line;
  follows_cr = text.back() == '\r';
  line += count_if_in_blocks(text, [](char c) { return c == '\n'; });
  for (std::size_t at = text.find('\r'); at != npos; at = text.find('\r', at + 1)) {
    if (peek(text, at + 1) != '\n') ++line;
  }
  std::size_t start = text.find('\n') == npos && text.find('\r') == npos ? 0 : text.size();
  while (start > 0 && !is_line_end(text[start - 1])) --start;
  column = (start > 0 ? 1 : column) + count_chars(text.substr(start));
}

std::size_t Locator::go_to(std::size_t offset, std::size_t reach) {
  std::size_t& counted = position_.offset;
  do {
    const std::size_t target = std::min(offset, window_.end());
    if (target > counted) position_.pass(window_.from(counted).substr(0, target - counted));
  } while (window_.end() < offset + reach &&
           window_.advance(std::max(window_.offset(), counted - std::min(counted, kReach))));
  return counted - window_.offset();
}

void Locator::find_start(Snippet& snippet) {
  constexpr std::size_t kLongest = 2000;
  const std::size_t length = std::min(snippet.place.length, kLongest);
  const std::size_t at = go_to(snippet.place.begin, kReach + length);
  const std::string_view text = window_.text();
  std::size_t begin = at;
  while (begin > 0 && !is_line_end(text[begin - 1]) &&
         (at - begin < Snippet::kContext || is_continuation(text[begin])))
    --begin;
  snippet.from = {position_.line, position_.column};
  snippet.starts_line = begin == 0 || is_line_end(text[begin - 1]);
  snippet.before = text.substr(begin, at - begin);
  snippet.text = abridge(text.substr(at, snippet.place.length), kLongest);
}

void Locator::find_end(Snippet& snippet) {
  const std::size_t at = go_to(snippet.place.end());
  const std::string_view rest = window_.text().substr(at);
  std::size_t end = 0;
  while (end < rest.size() && !is_line_end(rest[end]) &&
         (end < Snippet::kContext || is_continuation(rest[end])))
    ++end;
  snippet.to = {position_.line, position_.column};
  snippet.ends_line = end == rest.size() || is_line_end(rest[end]);
  snippet.after = rest.substr(0, end);
}

Location Locator::find(Span span) {
  const std::size_t at = go_to(span.begin);
  Location location{file_.path, position_.line, position_.column, {}, 0, 0};
  cut_excerpt(window_.text(), at, span.length, location);
  // This byte only stands for one that could not be decoded.
  if (file_.encoding != kUtf8) std::ranges::replace(location.excerpt, '\xFF', '?');
  return location;
}

void locate(std::span<Diagnostic> diagnostics, std::span<Snippet> snippets) {
  std::map<const Source*, std::vector<Stop>> by_file;
  for (Snippet& snippet : snippets) {
    const Span place = snippet.place;
    by_file[place.source].push_back({place, nullptr, &snippet, false});
    by_file[place.source].push_back({place.from(place.length), nullptr, &snippet, true});
  }
  for (Diagnostic& diagnostic : diagnostics) {
    for (Label& label : diagnostic.labels) {
      if (label.is_located) continue;
      const Span written = trace(*label.span).written;
      by_file[written.source].push_back({written, &label});
    }
  }
  for (auto& [file, stops] : by_file) sweep(*file, stops);
}

Location locate(Span span) {
  Diagnostic carrier(Rule::SyntaxError, span, {});
  locate({&carrier, 1});
  return carrier.labels.front().location;
}

}  // namespace dtdcheck::core
