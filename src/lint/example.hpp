// The smallest valid instance of an element, as markup to copy.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "dtd/least_content.hpp"

namespace dtdcheck::core {

struct Example {
  std::string markup;
  /// What the DOCTYPE must add, for attributes that name an entity.
  std::string declarations;
  /// Those that it refers to, and none of its own elements can have.
  std::set<std::string> outside_ids;
};

class Examples {
 public:
  explicit Examples(const Dtd& dtd);

  /// Nothing if it cannot be valid, or only at a size that nobody would read.
  [[nodiscard]] std::optional<Example> of(const Element& element);

 private:
  class Writer;

  /// Null if too many others have been asked for.
  const LeastContent* least_without(const std::set<Symbol>& excluded);

  const Dtd& dtd_;
  Word unsatisfiable_;
  std::map<std::set<Symbol>, LeastContent> least_;
};

}  // namespace dtdcheck::core
