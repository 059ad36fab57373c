#pragma once

#include <variant>

#include "programs/cli/settings.hpp"

namespace dtdcheck::core {

/// The settings; or the text to print instead, for --help and --version. Throws std::runtime_error.
[[nodiscard]] std::variant<Settings, std::string> parse_arguments(
    const std::vector<std::string>& words);

}  // namespace dtdcheck::core
