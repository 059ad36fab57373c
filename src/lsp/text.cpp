#include "lsp/text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "resolve/identifier.hpp"
#include "text/chars.hpp"

namespace dtdcheck::core::lsp {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// For the character that starts with this byte; none for a byte inside one.
std::size_t utf16_units(char c) { return is_continuation(c) ? 0 : byte_of(c) >= 0xF0 ? 2 : 1; }

std::size_t count_in(const Json& position, const char* field) {
  return static_cast<std::size_t>(
      std::max<std::int64_t>(0, position.at(field).get<std::int64_t>()));
}

}  // namespace

Text::Text(std::string utf8)
    : text_(std::move(utf8)), has_mark_(text_.starts_with(kByteOrderMark)) {
  if (has_mark_) text_.erase(0, kByteOrderMark.size());
  find_lines();
}

void Text::find_lines() {
  line_starts_.assign(1, 0);
  for (std::size_t at = 0; (at = find_any<'\n', '\r'>(text_, at)) < text_.size();) {
    at += text_.compare(at, 2, "\r\n") == 0 ? 2U : 1U;
    line_starts_.push_back(at);
  }
}

std::size_t Text::line_end(std::size_t line) const {
  return find_any<'\n', '\r'>(text_, line_starts_[line]);
}

std::size_t Text::offset_at(const Json& position) const {
  const std::size_t line = count_in(position, "line");
  const std::size_t wanted = count_in(position, "character");
  if (line >= line_starts_.size()) return text_.size();
  std::size_t at = line_starts_[line];
  std::size_t units = line == 0 && has_mark_ ? 1 : 0;
  for (const std::size_t end = line_end(line);
       at < end && (units < wanted || is_continuation(text_[at])); ++at)
    units += utf16_units(text_[at]);
  return at;
}

std::size_t Text::offset_of(LineColumn place, std::size_t more) const {
  if (place.line == 0 || place.line > line_starts_.size()) return text_.size();
  std::size_t at = line_starts_[place.line - 1];
  for (std::size_t left = place.column - 1 + more;
       at < text_.size() && (left > 0 || is_continuation(text_[at])); ++at)
    left -= is_continuation(text_[at]) ? 0U : 1U;
  return at;
}

Json Text::position(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  const auto start = std::ranges::upper_bound(line_starts_, offset) - 1;
  std::size_t units = start == line_starts_.begin() && has_mark_ ? 1 : 0;
  for (std::size_t at = *start; at < offset; ++at) units += utf16_units(text_[at]);
  return {{"line", start - line_starts_.begin()}, {"character", units}};
}

void Text::change(const Json& change) {
  std::string text = change.at("text").get<std::string>();
  if (!change.contains("range") || change.at("range").is_null()) {
    *this = Text(std::move(text));
    return;
  }
  const std::size_t begin = offset_at(change.at("range").at("start"));
  text_.replace(begin, std::max(begin, offset_at(change.at("range").at("end"))) - begin, text);
  find_lines();
}

std::optional<std::string> path_of_uri(std::string_view uri) {
  for (const std::string_view start : {"file:///", "file://localhost/", "file:/"}) {
    if (starts_ignoring_case(uri, start) && peek(uri, start.size()) != '/')
      return percent_decode(uri.substr(start.size() - 1));
  }
  return std::nullopt;
}

std::string uri_of_path(std::string_view path) {
  std::string uri = "file://";
  for (const char c : path) {
    const bool is_plain = is_letter(c) || is_digit(c) || std::string_view("/-._~").find(c) != npos;
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", byte_of(c));
  }
  return uri;
}

}  // namespace dtdcheck::core::lsp
