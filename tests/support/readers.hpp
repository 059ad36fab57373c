// Comparing the two XML readers.
#pragma once

#include <string>

#include "support/sandbox.hpp"

namespace dtdcheck::core {

/// Empty if the scanner takes exactly the documents that libxml2 finds well-formed, and the report
/// is the same either way, and from a pipe.
[[nodiscard]] std::string reader_disagreement(Sandbox sandbox, const std::string& document);

}  // namespace dtdcheck::core
