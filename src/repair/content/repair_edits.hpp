// A repair as edits to the text, which keep its indentation and its line ends.
#pragma once

#include "repair/content/plan.hpp"

namespace dtdcheck::core::repair {

/// For a repair to nesting, it always has a revised error.
[[nodiscard]] Guess guess_for(const Repair& repair, const LexedChunk& lexed, const Plan& plan);

}  // namespace dtdcheck::core::repair
