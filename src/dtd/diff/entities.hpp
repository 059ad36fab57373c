// Comparing the entities and notations of two DTDs.
#pragma once

#include "dtd/diff/diff.hpp"

namespace dtdcheck::core {

/// General entities, and notations.
void compare_entities(const Dtd& old_dtd, const Dtd& new_dtd, Comparison& result);
[[nodiscard]] bool have_same_parameter_entities(const Dtd& old_dtd, const Dtd& new_dtd);

}  // namespace dtdcheck::core
