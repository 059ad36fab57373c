// Which of an error's guesses becomes its suggestion, so that all those of a report work together.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "dtd/dtd.hpp"
#include "repair/advice/file_texts.hpp"

namespace dtdcheck::core {

/// Leaves each error with at most one guess, whose edits are in files, in order, and overlap no
/// other's. Errors that the same edits repair get one cause.
void choose_guesses(std::span<Diagnostic> diagnostics, const Dtd& dtd, const FileTexts& texts);

}  // namespace dtdcheck::core
