// Adding to dtdcheck.toml, so that all that the user wrote stays as it is.
#pragma once

#include "repair/apply/draft.hpp"

namespace dtdcheck::core {

struct ConfigAdditions {
  std::vector<std::string> catalogs;
  std::vector<std::string> excluded;
  bool xinclude = false;
  std::vector<std::string> other_documents;  ///< These two are patterns, as `excluded` is.
  std::vector<std::string> without_dtd;
};

/// The file must be sound, or absent. Throws std::runtime_error.
void add_to_config(Draft& draft, const std::string& path, const ConfigAdditions& additions);

}  // namespace dtdcheck::core
