#pragma once

#include "fix/draft.hpp"

namespace dtdcheck::core {

/// Writes every new file beside its original, and only then renames them into place, so a failure
/// leaves each file whole. Modes, owners and symbolic links stay. Throws std::runtime_error.
void save(const Draft& draft);

}  // namespace dtdcheck::core
