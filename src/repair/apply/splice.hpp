// Edits to a file's text, as changes to its bytes. Nothing here copies the whole file.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/text/edit.hpp"

namespace dtdcheck::core {

/// Bytes to put in place of others.
struct Splice {
  std::size_t at = 0;
  std::size_t length = 0;
  std::string bytes;
};

/// They change only the bytes of the edited text. The edits are in order, and in one file, whose
/// bytes these are. Nothing if they overlap, or its encoding does not allow them.
[[nodiscard]] std::optional<std::vector<Splice>> splices_for(std::string_view bytes,
                                                             std::span<const Edit> edits);

/// The splices are in order, and do not overlap. Returns those that undo them.
std::vector<Splice> splice(std::string& bytes, std::span<const Splice> splices);

}  // namespace dtdcheck::core
