// Bytes that come only once, kept so that they can be read again: a few megabytes in memory, and
// any more in a nameless temporary file.
#pragma once

#include <optional>

#include "base/resolve/input.hpp"

namespace dtdcheck::core {

/// Reads to the end. Throws ReadError, also beyond `most` bytes.
[[nodiscard]] StreamOpener spool(Stream& stream, std::size_t most);

/// Keeps only as much as is read before Input::open_last(). Throws ReadError.
[[nodiscard]] Input standard_input();
/// The same for a named pipe; nothing if `path` is not one.
[[nodiscard]] std::optional<Input> named_pipe(const std::string& path);

}  // namespace dtdcheck::core
