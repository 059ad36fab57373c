// The one place that says whether --fix may make an edit unattended.
#pragma once

#include <span>

#include "base/text/locate.hpp"

namespace dtdcheck::core {

/// `old` has, for each edit, the text that it replaces and that around it.
[[nodiscard]] Applicability applicability_of(const Guess& guess, std::span<const Snippet> old);

}  // namespace dtdcheck::core
