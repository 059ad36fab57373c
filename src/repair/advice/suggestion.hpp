// A guess in the form that reports carry.
#pragma once

#include <span>

#include "base/text/edit.hpp"
#include "base/text/locate.hpp"

namespace dtdcheck::core {

/// The edits are by file and in order, and `snippets` are theirs. Those in `own_path` get an empty
/// path.
[[nodiscard]] Suggestion make_suggestion(const Guess& guess, std::span<const Snippet> snippets,
                                         const std::string& own_path);

}  // namespace dtdcheck::core
