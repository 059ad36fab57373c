// SGML reads a line as a record, between a record start and a record end (ISO 8879, 7.6.1).
#pragma once

#include "base/text/chars.hpp"

namespace dtdcheck::core {

/// What ends the lines of a text. Whichever it is, a CR is a record end and an LF a record start.
enum class LineEnds : std::uint8_t {
  Any,        ///< Each of these three.
  LineFeeds,  ///< An LF is both.
  Returns,    ///< A CR is both.
  Pairs,      ///< It takes the two, as in an internal entity.
};

/// Whether a record starts after this character.
constexpr bool starts_record(char last, LineEnds line_ends) {
  return last == '\n' ||
         (last == '\r' && (line_ends == LineEnds::Any || line_ends == LineEnds::Returns));
}

/// The bytes of the record end that `text` starts with; 0 if there is none.
constexpr std::size_t record_end_length(std::string_view text, LineEnds line_ends) {
  if (text.starts_with('\n'))
    return line_ends == LineEnds::Any || line_ends == LineEnds::LineFeeds ? 1 : 0;
  if (!text.starts_with('\r')) return 0;
  return text.starts_with("\r\n") && line_ends != LineEnds::LineFeeds ? 2 : 1;
}

}  // namespace dtdcheck::core
