// Changes to a text: as they are guessed, and as they are reported.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/text/grounds.hpp"
#include "base/text/source.hpp"

namespace dtdcheck::core {

struct Edit {
  Span place;
  std::string text;
};

/// Equal for edits that do the same to one file, however often that was read.
[[nodiscard]] std::string signature_of(const Edit& edit);

inline Edit insert_before(Span place, std::string text) {
  return {place.part(0, 0), std::move(text)};
}
inline Edit insert_after(Span place, std::string text) {
  // What follows it in an expanded text may be written somewhere else.
  const Span last =
      trace(place.from(place.length - std::min<std::size_t>(place.length, 1))).written;
  return {last.from(last.length), std::move(text)};
}

/// With its indentation and its line break, if it has its lines to itself. It is in a file.
[[nodiscard]] Span whole_lines(Span span);

/// What was really wrong, if a guess turns out to be right.
struct RevisedError {
  Span place;
  std::string message;
  std::optional<Span> start{};  ///< The start tag of the element that it is about.
};

/// An edit is safe if the text has no other simple reading.
enum class Applicability : std::uint8_t { Unsafe, Safe };

/// Edits that repair an error, as they are made while reading.
struct Guess {
  std::vector<Edit> edits;
  std::string message{};  ///< If it is empty, it is made from the first edit.
  std::optional<RevisedError> revised_error{};
  Grounds grounds{};
  /// The uses of entities whose text it edits. It holds only if their other uses want it too.
  std::vector<const Inclusion*> changed_uses{};
};

/// Adds edits that come later in the text. One that starts where the last ends becomes part of it.
void append_edits(Guess& guess, std::vector<Edit> edits);

struct LineColumn {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// Text to put in place of everything from `from` up to `to`.
struct Replacement {
  std::string path;  ///< Empty in a prolog, as for a Location.
  LineColumn from;
  LineColumn to;
  std::string text;
  // The same place in the file's text, as it is decoded.
  std::size_t offset = 0;
  std::size_t length = 0;
  std::string encoding{};
};

/// Some lines before and after a change, cut short where they are long.
struct Hunk {
  std::string path;
  std::size_t line = 1;
  std::vector<std::string> before;
  std::vector<std::string> after;
};

struct Suggestion {
  std::string message;
  std::vector<Replacement> edits;
  std::vector<Hunk> preview;
  Applicability applicability = Applicability::Unsafe;
  bool edits_a_dtd = false;
  bool edits_plain_files = true;  ///< See Input::is_plain_file().
};

/// `text` starts at `offset` in its file. The edits lie in it, in order, and do not overlap.
[[nodiscard]] std::string edited_text(std::string_view text, std::size_t offset,
                                      std::span<const Edit> edits);

/// The same for a text whose parts must still be traced to where they are written.
[[nodiscard]] Source edited_source(Span text, std::span<const Edit> edits,
                                   const Inclusion* via = nullptr);

}  // namespace dtdcheck::core
