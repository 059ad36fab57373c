// The least markup that is a valid element.
#pragma once

#include "syntax/lexed_chunk.hpp"

namespace dtdcheck::core::syntax {

/// With its required attributes. Nothing if one of those needs a value that cannot be made up.
[[nodiscard]] std::optional<std::string> start_tag_of(const LexedChunk& lexed, Symbol name);
/// Nothing also if it would be large.
[[nodiscard]] std::optional<std::string> skeleton_of(const LexedChunk& lexed, Symbol name);

}  // namespace dtdcheck::core::syntax
