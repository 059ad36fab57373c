// What `diff` prints.
#pragma once

#include <string>
#include <vector>

#include "dtd/diff/diff.hpp"
#include "report/text.hpp"

namespace dtdcheck::core {

[[nodiscard]] std::string comparison_text(const Comparison& comparison, Colour colour);
[[nodiscard]] std::string comparison_json(const Comparison& comparison, const std::string& old_path,
                                          const std::string& new_path);

struct ReleaseNote {
  ChangeKind kind;
  Impact impact;
  bool is_accepted;
  std::string sentence;
  Names subjects;  ///< If the sentence only counts them.
};

[[nodiscard]] std::string describe(const DtdChange& change);
[[nodiscard]] std::string_view describe(Exception exception);
/// Each thing is said once, however many it applies to, in the order of its first change. So
/// a removed element is not also said to have left each model.
[[nodiscard]] std::vector<ReleaseNote> release_notes(const std::vector<DtdChange>& changes);

}  // namespace dtdcheck::core
