// What a diagnostic about an ambiguous model says, for programs.
#pragma once

#include "model/repair.hpp"
#include "text/diagnostic.hpp"

namespace dtdcheck::core {

struct AmbiguityFacts {
  std::vector<std::string> after;
  std::string name;
  std::array<std::size_t, 2> occurrences{};
  std::optional<Repair> repair;  ///< Unset if none was sought.
  // The repair's models, written out.
  std::optional<std::string> equivalent;
  std::optional<std::string> wider;
  std::vector<Replacement> fix;  ///< See attach_edits().
};

}  // namespace dtdcheck::core
