// dtdcheck.toml.
#pragma once

#include "cli/settings.hpp"

namespace dtdcheck::core {

/// Adds the nearest file's settings to those of the command line, which win. Throws
/// std::runtime_error, with the place of the fault.
void apply_config(Settings& settings);

}  // namespace dtdcheck::core
