// How much of a run of text an element holds, when it has lost one of its tags and any amount would
// be valid. The evidence is what the text's other elements of that name hold.
#pragma once

#include "syntax/plan.hpp"

namespace dtdcheck::core::syntax {

/// Of the text that follows this start tag, and of that before this end tag. Nothing for all of it.
[[nodiscard]] std::optional<std::string_view> leading_phrase(const LexedChunk& lexed,
                                                             const Plan& plan, ItemIndex start_tag);
[[nodiscard]] std::optional<std::string_view> trailing_phrase(const LexedChunk& lexed,
                                                              const Plan& plan, ItemIndex end_tag);

}  // namespace dtdcheck::core::syntax
