#include "text/locate.hpp"

#include <algorithm>
#include <map>

#include "text/encoding.hpp"
#include "text/index.hpp"
#include "text/trail.hpp"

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

using Marks = std::vector<std::pair<Span, Label*>>;

void sweep(const Source& file, Marks& marks) {
  std::ranges::stable_sort(marks, {}, [](const auto& mark) { return mark.first.begin; });
  Locator locator = file.trail
                        ? file.trail->locator()
                        : Locator(file, Window(file.open ? file.open() : stream_of(file.text)));
  for (const auto& [span, label] : marks) {
    const std::optional<Location> passed = file.trail ? file.trail->recall(span) : std::nullopt;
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

Location Locator::find(Span span) {
  std::uint64_t& counted = position_.offset;
  do {
    const std::uint64_t target = std::min(span.begin, window_.end());
    if (target > counted) position_.pass(window_.from(counted).substr(0, target - counted));
  } while (window_.end() < span.begin + kReach &&
           window_.advance(
               std::max(window_.offset(), counted - std::min<std::uint64_t>(counted, kReach))));
  Location location{file_.path, position_.line, position_.column, {}, 0, 0};
  cut_excerpt(window_.text(), counted - window_.offset(), span.length, location);
  // This byte only stands for one that could not be decoded.
  if (file_.encoding != kUtf8) std::ranges::replace(location.excerpt, '\xFF', '?');
  return location;
}

void locate(std::span<Diagnostic> diagnostics) {
  std::map<const Source*, Marks> by_file;
  for (Diagnostic& diagnostic : diagnostics) {
    for (Label& label : diagnostic.labels) {
      if (label.is_located) continue;
      const Span written = trace(*label.span).written;
      by_file[written.source].emplace_back(written, &label);
    }
  }
  for (auto& [file, marks] : by_file) sweep(*file, marks);
}

Location locate(Span span) {
  Diagnostic carrier(Rule::SyntaxError, span, {});
  locate({&carrier, 1});
  return carrier.location();
}

}  // namespace dtdcheck::core
