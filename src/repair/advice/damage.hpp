// What is wrong with a file as a whole, and is no typing mistake: a merge conflict, an end that was
// cut off, template code, or text in two encodings.
#pragma once

#include <span>

#include "base/text/diagnostic.hpp"
#include "repair/advice/file_texts.hpp"

namespace dtdcheck::core {

[[nodiscard]] bool has_merge_conflict(std::string_view text);

/// Makes each one cause, whose message names it. A file with a conflict loses all its guesses, and
/// those at other damage are put in doubt. Throws ReadError.
void name_damage(std::span<Diagnostic> diagnostics, FileTexts& texts);

}  // namespace dtdcheck::core
