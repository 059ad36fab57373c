#include "text/locate.hpp"

#include <algorithm>
#include <map>

#include "text/encoding.hpp"
#include "text/index.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kWholeLine = 140;  // Longer lines are shown as a window.
constexpr std::size_t kContext = 48;
constexpr std::size_t kLongestMark = 100;
constexpr std::size_t kReach = kWholeLine + kLongestMark;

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

class LineCounter {
 public:
  void pass(std::string_view text) {
    if (text.empty()) return;
    if (after_cr_ && text.front() == '\n') --line;
    after_cr_ = text.back() == '\r';
    line += count_if_in_blocks(text, [](char c) { return c == '\n'; });
    for (std::size_t at = text.find('\r'); at != npos; at = text.find('\r', at + 1)) {
      if (peek(text, at + 1) != '\n') ++line;
    }
    std::size_t start = text.size();
    while (start > 0 && !is_line_end(text[start - 1])) --start;
    column = (start > 0 ? 1 : column) + count_chars(text.substr(start));
  }

  std::uint64_t line = 1;
  std::uint64_t column = 1;

 private:
  bool after_cr_ = false;
};

using Marks = std::vector<std::pair<Span, Label*>>;

void sweep(const Source& file, Marks& marks) {
  std::ranges::stable_sort(marks, {}, [](const auto& mark) { return mark.first.begin; });
  Window window(file.open ? file.open() : stream_of(file.text));
  LineCounter counter;
  std::uint64_t counted = 0;
  const auto count_to = [&](std::uint64_t target) {
    target = std::min(target, window.end());
    counter.pass(window.from(counted).substr(0, target - counted));
    counted = target;
  };
  for (const auto& [span, label] : marks) {
    do {
      count_to(span.begin);
    } while (window.end() < span.begin + kReach &&
             window.advance(
                 std::max(window.offset(), counted - std::min<std::uint64_t>(counted, kReach))));
    label->location = {file.path, counter.line, counter.column, {}, 0, 0};
    cut_excerpt(window.text(), counted - window.offset(), span.length, label->location);
    // This byte only stands for one that could not be decoded.
    if (file.encoding != kUtf8) std::ranges::replace(label->location.excerpt, '\xFF', '?');
    label->is_located = true;
  }
}

}  // namespace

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
