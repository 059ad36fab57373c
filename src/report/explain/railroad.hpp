// A model as a railroad diagram: valid content is a path from left to right.
#pragma once

#include <set>
#include <string>

#include "model/particle.hpp"

namespace dtdcheck::core {

/// The rules that a diagram needs, in light and dark.
[[nodiscard]] std::string_view railroad_style();

enum class SvgUse : std::uint8_t { File, InPage };

/// Where a name links to, ready to be an attribute's value; empty if nowhere.
using Linker = std::function<std::string(Symbol)>;

[[nodiscard]] std::string draw_railroad(const Particle& model, const Speller& spell,
                                        const std::set<const Particle*>& marked, SvgUse use,
                                        const Linker& link = {});

}  // namespace dtdcheck::core
