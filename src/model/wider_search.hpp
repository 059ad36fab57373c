// The best unambiguous model that accepts all that an ambiguous one does.
//
// Several strategies propose, and each proposal is proved, and has its indicators tightened as far
// as they will go. What an author would miss decides first: required children, then "at most once",
// then the first and last children. Of those that are about as short as the shortest left, the one
// that admits the fewest short contents wins.
#pragma once

#include <optional>

#include "model/particle.hpp"

namespace dtdcheck::core {

/// `states` bounds each automaton, and with it the time.
[[nodiscard]] std::optional<Particle> find_wider(const Particle& model, std::size_t states);

}  // namespace dtdcheck::core
