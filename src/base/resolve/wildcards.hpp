// The wildcards of a shell: *, ? and [a-z]. Letter case counts only where it does in file names.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace dtdcheck::core {

enum class Slashes : std::uint8_t { Special, Ordinary };

/// A special slash is matched only by a slash.
[[nodiscard]] bool matches_wildcards(std::string_view pattern, std::string_view text,
                                     Slashes slashes = Slashes::Special);

/// The paths that fit a pattern with * or ?, in order, leaving out names that start with a dot. If
/// there are none, the pattern itself.
[[nodiscard]] std::vector<std::string> expand_wildcards(const std::string& pattern);

}  // namespace dtdcheck::core
