// A plan's repairs as guesses: their edits, their words, and the diagnostics that they belong to.
#pragma once

#include "repair/content/plan.hpp"

namespace dtdcheck::core::repair {

/// Those of the validator's diagnostics that are in the first `item_count` items get their repairs
/// and causes, and lose their ancestors.
void attach_repairs(const LexedChunk& lexed, const Plan& plan, ItemIndex item_count,
                    std::span<Diagnostic> diagnostics);

/// For a repair to nesting, it always has a revised error.
[[nodiscard]] Guess guess_for(const Repair& repair, const LexedChunk& lexed, const Plan& plan);

/// `guess` has the repair's edits. A reordering is described where its edits are made.
void describe_repair(const Repair& repair, const LexedChunk& lexed, const Plan& plan, Guess& guess);

/// The element in which it is made, for a message.
[[nodiscard]] std::string describe_parent(const Repair& repair, const LexedChunk& lexed);

/// How much of the text after this start tag its element holds, if it has lost its end tag. Nothing
/// for all.
[[nodiscard]] std::optional<std::string_view> leading_phrase(const LexedChunk& lexed,
                                                             const Plan& plan, ItemIndex start_tag);

}  // namespace dtdcheck::core::repair
