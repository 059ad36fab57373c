// Where the validator's errors go.
#pragma once

#include <functional>

#include "text/diagnostic.hpp"

namespace dtdcheck::core {

struct Reporter {
  /// Counts the error, and says true, if its message is not wanted.
  [[nodiscard]] bool drops(Rule rule) const { return found.drops(rule); }

  void add(Diagnostic error, std::string element) const {
    error.element = std::move(element);
    if (annotate) annotate(error);
    found.add(std::move(error));
  }

  Diagnostics& found;
  /// Lets the reader add what only it knows: an entity being read, a tag that was implied.
  std::function<void(Diagnostic&)> annotate;
};

}  // namespace dtdcheck::core
