// From byte offsets to lines, columns and excerpts.
//
// Readers never count lines. When there is something to report, the places in each file are sorted
// and found in one pass, so the cost is linear however many there are and however long the lines.
#pragma once

#include <span>

#include "text/diagnostic.hpp"

namespace dtdcheck::core {

struct TextPosition {
  /// `text` is what comes next.
  void pass(std::string_view text);

  std::uint64_t offset = 0;
  std::uint64_t line = 1;
  std::uint64_t column = 1;
  bool follows_cr = false;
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

 private:
  const Source& file_;
  Window window_;
  TextPosition position_;
};

/// Fills in the location of every label that has none yet. Throws ReadError.
void locate(std::span<Diagnostic> diagnostics);

[[nodiscard]] Location locate(Span span);

}  // namespace dtdcheck::core
