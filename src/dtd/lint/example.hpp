// An element at its smallest, with values made up for its attributes, as markup to copy.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "dtd/least_markup.hpp"

namespace dtdcheck::core {

struct Example {
  std::string markup;
  /// What the DOCTYPE must add, for attributes that name an entity.
  std::string declarations;
  /// Those that it refers to, and none of its own elements can have.
  std::set<std::string> outside_ids;
};

/// Nothing if it cannot be valid, or only at a size that nobody would read.
[[nodiscard]] std::optional<Example> example_of(const Dtd& dtd, const Element& element,
                                                LeastMarkup& least);

}  // namespace dtdcheck::core
