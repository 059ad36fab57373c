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
  bool is_addition = false;  ///< A layer added one of the rivals to a model that is not its own.
};

}  // namespace dtdcheck::core
