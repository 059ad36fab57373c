// What a diagnostic about an ambiguous model says, for programs.
#pragma once

#include "base/text/diagnostic.hpp"
#include "model/repair.hpp"

namespace dtdcheck::core {

struct ConflictFacts {
  std::vector<std::string> after;
  std::string name;
  std::array<std::size_t, 2> occurrences{};
  /// A shortest whole content that matches in two ways, or none. Unset if that is not known.
  std::optional<std::optional<std::vector<std::string>>> two_readings{};
};

struct AmbiguityFacts {
  std::optional<ConflictFacts> conflict;  ///< Unset for a model that is only redundant.
  std::optional<ModelRepair> repair;      ///< Unset if none was sought.
  // The repair's models, written out.
  std::optional<std::string> equivalent;
  std::optional<std::string> wider;
  bool is_addition = false;  ///< A layer added one of the rivals to a model that is not its own.
};

}  // namespace dtdcheck::core
