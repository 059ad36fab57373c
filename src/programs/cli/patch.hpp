#pragma once

#include "repair/apply/draft.hpp"

namespace dtdcheck::core {

/// To standard output, for `git apply`.
void print_patch(const Draft& draft);

}  // namespace dtdcheck::core
