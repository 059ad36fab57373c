#pragma once

#include <string>
#include <string_view>

namespace dtdcheck::core {

/// A patch for `git apply` or `patch -p1`. Lines are compared as bytes.
[[nodiscard]] std::string unified_diff(const std::string& path, std::string_view before,
                                       std::string_view after);

}  // namespace dtdcheck::core
