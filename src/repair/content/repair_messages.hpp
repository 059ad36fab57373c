// A repair in words: what was really wrong, and what to do about it.
#pragma once

#include "repair/content/plan.hpp"

namespace dtdcheck::core::repair {

/// `guess` has the repair's edits. A reordering is described where its edits are made.
void describe_repair(const Repair& repair, const LexedChunk& lexed, const Plan& plan, Guess& guess);

/// The element in which it is made, for a message.
[[nodiscard]] std::string describe_parent(const Repair& repair, const LexedChunk& lexed);

}  // namespace dtdcheck::core::repair
