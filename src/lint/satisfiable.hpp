// Which elements can be valid at all.
#pragma once

#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// By symbol: whether it is declared and has some finite content that is valid. Text has.
[[nodiscard]] std::vector<bool> satisfiable_elements(const Dtd& dtd);

}  // namespace dtdcheck::core
