// From byte offsets to lines, columns and excerpts.
//
// Readers never count lines. When there is something to report, the places in each file are sorted
// and found in one pass, so the cost is linear however many there are and however long the lines.
#pragma once

#include <span>

#include "text/diagnostic.hpp"

namespace dtdcheck::core {

/// Fills in the location of every label that has none yet. Throws ReadError.
void locate(std::span<Diagnostic> diagnostics);

[[nodiscard]] Location locate(Span span);

}  // namespace dtdcheck::core
