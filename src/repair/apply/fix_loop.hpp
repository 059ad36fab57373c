// Makes an input's suggestions in a draft, and checks it again, until none is left.
//
// A round checks the whole input, but has suggestions only for a range of its errors, as each takes
// far more memory than its text. A sweep is the rounds that go through all the errors once. The
// range grows with the input, so the rounds in a sweep are bounded, and the time is linear.
#pragma once

#include <functional>
#include <set>

#include "base/text/report.hpp"
#include "repair/apply/draft.hpp"

namespace dtdcheck::core {

/// Which suggestions are taken.
struct FixPolicy {
  /// Null if the diagnostic has none that may be made.
  [[nodiscard]] const Suggestion* suggestion_of(const Finding& finding) const;

  Applicability least = Applicability::Safe;
  bool edits_dtds = false;
};

struct FixResult {
  std::size_t fixed = 0;
  std::set<std::string> refusals;  ///< Each file that was left alone, and why.
};

/// Unless a document is large, or has more errors.
inline constexpr ErrorRange kUsualRound{0, 10'000};

struct FixJob {
  Draft& draft;
  FixPolicy policy;
  /// Checks the input as the draft has it, with suggestions for those errors.
  std::function<Report(ErrorRange)> check;
  /// The bytes of a file that is to be changed. Throws ReadError if it may not be.
  std::function<StreamOpener(const std::string& path)> original;
};

/// `report` is the input's, from any earlier check. No round of edits is kept that makes the
/// verdict worse, nor any run of them that gets nowhere.
[[nodiscard]] FixResult apply_fixes(const Report& report, const FixJob& job);

}  // namespace dtdcheck::core
