// Few patterns for many files, as a person would write them in dtdcheck.toml.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace dtdcheck::core::setup {

/// What the patterns should do to files that are added later.
enum class Reach : std::uint8_t {
  Wide,    ///< Match them: for patterns that get more checked.
  Narrow,  ///< Leave them alone: for patterns that get less checked.
};

/// Patterns that match all of `wanted`, and none of `others`. The paths are relative and normal.
[[nodiscard]] std::vector<std::string> cover(const std::vector<std::string>& wanted,
                                             const std::vector<std::string>& others, Reach reach);
/// The pattern for this one file or folder.
[[nodiscard]] std::string exact_pattern(std::string_view path);

}  // namespace dtdcheck::core::setup
