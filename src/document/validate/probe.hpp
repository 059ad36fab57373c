// Asking the validator what may come at one place. The document is given a tag with the probe's
// name there, so the answer takes in all that the readers know: entities, includes, omitted tags.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dtdcheck::core {

inline constexpr std::string_view kProbeName = "dtdcheckprobe";

/// Thrown at that tag, if the reading was asked to stop there.
struct Surroundings {
  std::vector<std::string> children;  ///< The declared elements that can start here.
  std::vector<std::string> open;      ///< Those that could end here, the innermost first.
};

}  // namespace dtdcheck::core
