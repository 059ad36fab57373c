// A repair as edits to the text, which keep its indentation and its line ends, and as words.
#pragma once

#include "syntax/plan.hpp"

namespace dtdcheck::core::syntax {

/// For a repair to nesting, it always has a diagnosis.
[[nodiscard]] Guess guess_for(const Repair& repair, const Outline& outline, const Plan& plan);

}  // namespace dtdcheck::core::syntax
