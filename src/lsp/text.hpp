// A file's text, with the protocol's positions: lines from 0, and characters in UTF-16 units.
#pragma once

#include <vector>

#include "report/json.hpp"
#include "text/edit.hpp"

namespace dtdcheck::core::lsp {

class Text {
 public:
  explicit Text(std::string utf8 = {});

  /// Without a byte order mark, as the checks see it.
  [[nodiscard]] std::string_view view() const { return text_; }

  /// A position past the end of its line, or of the text, means that end. Throws Json::exception.
  [[nodiscard]] std::size_t offset_at(const Json& position) const;
  /// `more` characters after a place as reports give it.
  [[nodiscard]] std::size_t offset_of(LineColumn place, std::size_t more = 0) const;
  [[nodiscard]] Json position(std::size_t offset) const;
  [[nodiscard]] Json range(std::size_t begin, std::size_t end) const {
    return {{"start", position(begin)}, {"end", position(end)}};
  }

  /// One of `contentChanges`. Throws Json::exception.
  void change(const Json& change);

 private:
  void find_lines();
  [[nodiscard]] std::size_t line_end(std::size_t line) const;

  std::string text_;
  bool has_mark_ = false;  // The editor counts it as a character of the first line.
  std::vector<std::size_t> line_starts_;
};

/// Nothing unless it is a file: URI on this machine.
[[nodiscard]] std::optional<std::string> path_of_uri(std::string_view uri);
[[nodiscard]] std::string uri_of_path(std::string_view path);

}  // namespace dtdcheck::core::lsp
