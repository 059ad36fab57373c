// From byte offsets to lines, columns and excerpts.
//
// Readers never count lines. When there is something to report, the places in each file are sorted
// and found in one pass, so the cost is linear however many there are and however long the lines.
#pragma once

#include <span>

#include "base/text/diagnostic.hpp"

namespace dtdcheck::core {

struct TextPosition {
  /// `text` is what comes next.
  void pass(std::string_view text);

  std::size_t offset = 0;
  std::size_t line = 1;
  std::size_t column = 1;
  bool follows_cr = false;
};

/// A place with its text, and some of its lines on either side.
struct Snippet {
  static constexpr std::size_t kContext = 70;

  Span place;  ///< In a file.
  LineColumn from{};
  LineColumn to{};
  std::string before{};
  std::string text{};  ///< Only its start, if it is long.
  std::string after{};
  bool starts_line = false;
  bool ends_line = false;
};

/// One pass over a file.
class Locator {
 public:
  /// How far either side of a place its excerpt may go.
  static constexpr std::size_t kReach = 240;

  /// The window starts at least kReach before `start`, or where the file does.
  Locator(const Source& file, Window window, TextPosition start = {})
      : file_(file), window_(std::move(window)), position_(start) {}

  /// Each span starts no sooner than the one before. Throws ReadError.
  [[nodiscard]] Location find(Span span);
  /// The same for either end of a snippet.
  void find_start(Snippet& snippet);
  void find_end(Snippet& snippet);

 private:
  /// Returns where that is in the window.
  std::size_t go_to(std::size_t offset, std::size_t reach = kReach);

  const Source& file_;
  Window window_;
  TextPosition position_;
};

/// Fills in the location of every label that has none yet, and the snippets. Throws ReadError.
void locate(std::span<Diagnostic> diagnostics, std::span<Snippet> snippets = {});

[[nodiscard]] Location locate(Span span);

}  // namespace dtdcheck::core
