// One error that is made again and again, as one message.
#pragma once

#include <vector>

#include "text/diagnostic.hpp"

namespace dtdcheck::core {

/// Of each message that comes too often, keeps the first, with a count and the next few places.
/// They must be located. `own_path` is for the places in a prolog.
void fold_repeats(std::vector<Diagnostic>& diagnostics, const std::string& own_path);

}  // namespace dtdcheck::core
