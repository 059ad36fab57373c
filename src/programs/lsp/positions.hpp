// The protocol's positions: lines from 0, and characters in UTF-16 units.
#pragma once

#include <compare>

#include "base/text/chars.hpp"
#include "report/json.hpp"

namespace dtdcheck::core::lsp {

struct Position {
  /// Throws Json::exception.
  static Position of(const Json& position) {
    const auto count = [&](const char* field) {
      return static_cast<std::size_t>(
          std::max<std::int64_t>(0, position.at(field).get<std::int64_t>()));
    };
    return {count("line"), count("character")};
  }

  /// `length` is the position at the end of a text that starts at 0:0.
  [[nodiscard]] Position operator+(Position length) const {
    return {line + length.line, length.line == 0 ? units + length.units : length.units};
  }
  auto operator<=>(const Position&) const = default;  // NOLINT(modernize-use-nullptr): misread.

  std::size_t line = 0;
  std::size_t units = 0;
};

/// Text is indexed in pieces of about this many bytes, so that a long line costs no more than a
/// short.
inline constexpr std::size_t kPieceLength = 256;

/// How much of `text` its first piece is. It ends neither inside a character nor inside CRLF.
[[nodiscard]] std::size_t piece_length(std::string_view text);
[[nodiscard]] Position length_of(std::string_view text);
/// Where `wanted` is in a text that starts at `start`. Past the end of its line means that end.
[[nodiscard]] std::size_t offset_of_position(std::string_view text, Position start,
                                             Position wanted);

}  // namespace dtdcheck::core::lsp
