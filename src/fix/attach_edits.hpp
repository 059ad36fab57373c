// Edits for a report, in the formats that can carry them.
#pragma once

#include "fix/fixer.hpp"

namespace dtdcheck::core {

/// Fills in AmbiguityFacts::fix where an exact repair is safe. The report is of the first target.
void attach_edits(const Fixer& fixer, Report& report);

}  // namespace dtdcheck::core
