// dtdcheck.toml.
#pragma once

#include "programs/cli/settings.hpp"

namespace dtdcheck::core {

/// Adds the nearest file's settings to those of the command line, which win. Throws
/// std::runtime_error, with the place of the error.
/// The search starts in `folder`, or else in the working folder. Also adds the system's catalogs.
void apply_config(Settings& settings, const std::string& folder = {},
                  const Files& files = disk_files());

}  // namespace dtdcheck::core
