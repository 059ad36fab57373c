// A proved guess, in the form that reports carry.
#pragma once

#include "text/edit.hpp"

namespace dtdcheck::core {

/// The edits are in whole files, by file and in order. Those in `own_path` get an empty path.
[[nodiscard]] Suggestion make_suggestion(const Guess& guess, const std::string& own_path);

}  // namespace dtdcheck::core
