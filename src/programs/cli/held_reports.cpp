#include "programs/cli/held_reports.hpp"

#include <utility>

namespace dtdcheck::core {

void HeldReports::add(CheckedInput checked) {
  constexpr std::size_t kMostInOrder = 1000;
  Outcome& outcome = checked.outcome;
  parts_.note(outcome.report.path, std::exchange(outcome.parts, {}));
  chapters_.note(outcome.report.path, std::exchange(outcome.chapters, {}));
  const bool waits = is_long_run_ ? outcome.may_be_a_part && !outcome.report.diagnostics.empty()
                                  : outcome.may_be_a_part || !held_.empty();
  if (!waits) return show_(checked);
  held_.push_back(std::move(checked));
  if (is_long_run_ || held_.size() <= kMostInOrder) return;
  is_long_run_ = true;
  for (CheckedInput& earlier : std::exchange(held_, {})) add(std::move(earlier));
}

void HeldReports::finish(const Files& files) {
  for (CheckedInput& checked : held_) {
    Parts& taken_in = checked.outcome.has_own_dtd ? chapters_ : parts_;
    if (!checked.outcome.may_be_a_part || !taken_in.has(checked.outcome.report.path, files))
      show_(checked);
  }
}

}  // namespace dtdcheck::core
