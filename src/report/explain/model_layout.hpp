#pragma once

#include <string>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// A model on as many lines as it needs, indented by group.
[[nodiscard]] std::string lay_out(const Particle& model, const Speller& spell);

/// That of an element's model, or the keyword that it has in place of one.
[[nodiscard]] std::string content_text(const Dtd& dtd, const Element& element);

}  // namespace dtdcheck::core
