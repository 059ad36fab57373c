// From byte offsets to lines, columns and excerpts.
//
// Readers never count lines. When there is something to report, the places in each file are sorted
// and found in one pass, so the cost is linear however many there are and however long the lines.
#pragma once

#include <span>

#include "text/diagnostic.hpp"
#include "text/stream.hpp"

namespace dtdcheck::core {

/// Fills in every label that still has a span. `document` opens the text that spans without a
/// source refer to.
void locate(std::span<Diagnostic> diagnostics, const StreamOpener& document = {});

[[nodiscard]] Location locate(Span span);

}  // namespace dtdcheck::core
