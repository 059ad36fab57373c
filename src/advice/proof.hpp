// Whether a guess mends a fault: the input is checked again with the edits, and the two sets of
// findings are compared. A finding is known by its rule and its words, as edits move its place.
#pragma once

#include <map>

#include "advice/file_texts.hpp"
#include "text/diagnostic.hpp"

namespace dtdcheck::core {

/// What one check found. It outlives the texts.
struct Findings {
  struct Finding {
    std::string key;
    std::string path;
    std::uint64_t from = 0;  ///< Where its scope starts.
    std::uint64_t to = 0;    ///< Where its own place ends.
    bool is_error = false;
  };

  Findings(const Diagnostics& found, const std::string& own_path);

  std::vector<Finding> all;
  std::size_t uncollected_errors = 0;
  /// Whether there may be faults that it could not show, behind a syntax error or `--max-errors`.
  bool hides_some = false;
};

/// What a guess changes.
struct Effect {
  std::map<std::string, std::size_t> mended;  ///< How many findings of each key are gone.
  std::size_t revealed = 0;                   ///< Those that were hidden before.
  std::size_t left = 0;
  std::size_t mended_uncollected = 0;
};

/// Nothing unless that finding is gone, and the edits have caused no other.
[[nodiscard]] std::optional<Effect> effect_of(std::span<const Edit> edits, std::size_t finding,
                                              const Findings& before, const Findings& after);

}  // namespace dtdcheck::core
