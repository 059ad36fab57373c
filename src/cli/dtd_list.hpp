// Which of the .dtd files in a folder are DTDs of their own.
#pragma once

#include "cli/input_finder.hpp"

namespace dtdcheck::core {

/// All the inputs, less those found in a folder that another input includes.
[[nodiscard]] std::vector<FoundInput> list_dtds(InputFinder& finder, const Checker& checker);

}  // namespace dtdcheck::core
