#pragma once

#include <string>

#include "model/particle.hpp"

namespace dtdcheck::core {

/// A model on as many lines as it needs, indented by group.
[[nodiscard]] std::string lay_out(const Particle& model, const Speller& spell);

}  // namespace dtdcheck::core
