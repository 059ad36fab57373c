// Where the validator's errors go.
#pragma once

#include <functional>

#include "base/text/diagnostic.hpp"

namespace dtdcheck::core {

struct Reporter {
  /// Counts the error, and says true, if its message is not wanted.
  [[nodiscard]] bool drops(Rule rule, std::size_t errors = 1) const {
    return found.drops(rule, errors);
  }

  void add(Diagnostic error, std::string element) const {
    error.element = std::move(element);
    annotate(error);
    found.add(std::move(error));
  }

  Diagnostics& found;
  /// Adds how the error's place was reached: an entity being read, a tag that was implied.
  std::function<void(Diagnostic&)> annotate;
  std::function<std::string()> current_xpath{};  ///< Empty unless paths are wanted.
  bool follows_includes = false;
};

}  // namespace dtdcheck::core
