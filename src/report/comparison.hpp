// What `diff` prints.
#pragma once

#include "dtd/diff/diff.hpp"
#include "report/text.hpp"

namespace dtdcheck::core {

[[nodiscard]] std::string comparison_text(const Comparison& comparison, Colour colour);
[[nodiscard]] std::string comparison_json(const Comparison& comparison, const std::string& old_path,
                                          const std::string& new_path);

}  // namespace dtdcheck::core
