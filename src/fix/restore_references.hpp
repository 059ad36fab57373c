// Writing runs of tokens that a parameter entity stood for as that reference again.
#pragma once

#include "fix/items.hpp"

namespace dtdcheck::core {

[[nodiscard]] Texts restore_references(const Texts& tokens, const Items& old_items,
                                       const Items& references);

}  // namespace dtdcheck::core
