// Writing runs of tokens that a parameter entity stood for as that reference again.
#pragma once

#include "repair/models/written_parts.hpp"

namespace dtdcheck::core {

[[nodiscard]] Texts restore_references(const Texts& tokens, const WrittenParts& old_parts,
                                       const WrittenParts& references);

}  // namespace dtdcheck::core
