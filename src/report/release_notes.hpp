// Changes in words, each said once, however many elements or entities it applies to.
#pragma once

#include <string>
#include <vector>

#include "dtd/diff/diff.hpp"

namespace dtdcheck::core {

struct ReleaseNote {
  ChangeKind kind;
  Impact impact;
  std::string sentence;
  Names subjects;  ///< If the sentence only counts them.
};

[[nodiscard]] std::string describe(const DtdChange& change);
[[nodiscard]] std::string_view describe(Exception exception);
/// In the order of each one's first change.
[[nodiscard]] std::vector<ReleaseNote> release_notes(const std::vector<DtdChange>& changes);

}  // namespace dtdcheck::core
