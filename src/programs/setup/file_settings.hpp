// Which files dtdcheck.toml must take in, leave out, or check only for their syntax.
#pragma once

#include "programs/setup/setup.hpp"

namespace dtdcheck::core::setup {

/// By the file or folder that git ignores.
using IgnoredFiles = std::map<std::string, std::vector<const ListedFile*>>;

/// Counts the files, and adds the patterns for them and the lacks that no DTD would mend.
void add_file_settings(Setup& setup, const std::vector<SurveyedFile>& files,
                       const IgnoredFiles& ignored);

}  // namespace dtdcheck::core::setup
