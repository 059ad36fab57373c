// A parameter entity for people: which declaration binds, which ones lose, and what it reaches.
#pragma once

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// The elements whose declaration or attributes take text from it, in order. Empty uses count too.
[[nodiscard]] Word elements_reached_by(const Dtd& dtd, const Entity& entity);

/// `input` names the file that the DTD was loaded from.
[[nodiscard]] std::string entity_text(const Dtd& dtd, const Entity& entity,
                                      const std::string& input);

}  // namespace dtdcheck::core
