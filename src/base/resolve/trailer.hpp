// What follows the last part of compressed data.
#pragma once

#include <algorithm>

#include "base/text/chars.hpp"
#include "base/text/stream.hpp"

namespace dtdcheck::core {

/// Reads from `at` to the end. Padding and plain words, such as a signature, may stand there.
/// Anything else is a part whose first bytes are damaged, or a document, and throws ReadError.
inline void read_trailer(Window& input, std::size_t at) {
  const auto is_plain = [](char c) {
    return c == '\0' || is_space(c) || (c >= ' ' && c <= '~' && c != '<');
  };
  do {
    if (!std::ranges::all_of(input.from(at), is_plain))
      throw ReadError("it is damaged: what follows the compressed data cannot be read");
    at = input.end();
  } while (input.advance(at));
}

}  // namespace dtdcheck::core
