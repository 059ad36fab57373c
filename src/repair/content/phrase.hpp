// How much of a run of text an element holds, when it has lost its end tag and any amount would
// be valid. The evidence is what the text's other elements of that name hold.
#pragma once

#include "repair/content/plan.hpp"

namespace dtdcheck::core::repair {

/// Of the text that follows this start tag. Nothing for all of it.
[[nodiscard]] std::optional<std::string_view> leading_phrase(const LexedChunk& lexed,
                                                             const Plan& plan, ItemIndex start_tag);

}  // namespace dtdcheck::core::repair
