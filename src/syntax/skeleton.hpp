// The least markup that is a valid element.
#pragma once

#include "syntax/costs.hpp"
#include "syntax/lexed_chunk.hpp"

namespace dtdcheck::core::syntax {

struct Skeleton {
  std::string text;
  Cost size = 1;  ///< Its elements and attributes.
};

/// With its required attributes. Nothing if one of those needs a value that cannot be made up.
[[nodiscard]] std::optional<std::string> start_tag_of(const LexedChunk& lexed, Symbol name);
/// Nothing also if it would be large.
[[nodiscard]] std::optional<Skeleton> skeleton_of(const LexedChunk& lexed, Symbol name);

}  // namespace dtdcheck::core::syntax
