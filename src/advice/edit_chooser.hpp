// Which of a fault's guesses becomes its suggestion, so that all those of a report work together.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "advice/file_texts.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// Leaves each fault with at most one guess, whose edits are in files, in order, and overlap no
/// other's. Faults that the same edits mend get one cause.
void choose_guesses(std::span<Diagnostic> faults, const Dtd& dtd, const FileTexts& texts);

}  // namespace dtdcheck::core
