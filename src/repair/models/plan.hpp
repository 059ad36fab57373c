// From a rewritten model to edits of the files in which the model is written.
#pragma once

#include "repair/models/respell.hpp"

namespace dtdcheck::core {

enum class Reach : std::uint8_t {
  IntoEntities,     ///< Edit an entity where that keeps more references.
  DeclarationOnly,  ///< Leave every entity as it is.
};

/// The edits are only a proposal: other elements may use the same entities.
[[nodiscard]] std::vector<Respelling> plan_edits(const Dtd& dtd, const Element& element,
                                                 const Particle& rewrite, Reach reach);

}  // namespace dtdcheck::core
