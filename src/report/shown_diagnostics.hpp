// An error in a DTD or module that many inputs use is shown with the first of them, and a cause is
// shown without its symptoms.
#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "base/text/report.hpp"

namespace dtdcheck::core {

class ShownDiagnostics {
 public:
  struct News {
    std::vector<const Finding*> diagnostics;
    std::size_t omitted_errors = 0;
  };

  /// What earlier reports did not show. An error that is left out makes room for a spare one.
  [[nodiscard]] News take(const Report& report);

 private:
  std::unordered_set<std::string> shown_;
};

}  // namespace dtdcheck::core
