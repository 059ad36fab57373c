// The wildcards of a shell: *, ? and [a-z].
#pragma once

#include <cstdint>
#include <string_view>

namespace dtdcheck::core {

enum class Slashes : std::uint8_t { Special, Ordinary };

/// A special slash is matched only by a slash.
[[nodiscard]] bool matches_wildcards(std::string_view pattern, std::string_view text,
                                     Slashes slashes = Slashes::Special);

}  // namespace dtdcheck::core
