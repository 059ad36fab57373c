// How often an input may be checked again to prove suggestions: for about as long, whatever its
// size.
#pragma once

#include <algorithm>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

class TrialBudget {
 public:
  static TrialBudget for_dtd(const Dtd& dtd) {
    TrialBudget budget(60'000'000, 200);
    std::uint64_t work = 0;
    for (const Source& source : dtd.sources) work += source.text.size();
    for (const Element& element : dtd.elements)
      work += element.model ? 40 * name_count(element.model->tree()) : 0;
    budget.expect(work);
    return budget;
  }
  /// Less, as a run may have a million.
  static TrialBudget for_document() { return {12'000'000, 40}; }

  static TrialBudget none() { return {0, 1}; }

  /// What one check took. One that a syntax error cut short says too little, so the most counts.
  void note_check(std::uint64_t bytes, std::size_t errors) {
    constexpr std::uint64_t kCostOfError = 5'000;
    expect(bytes + kCostOfError * errors);
  }
  [[nodiscard]] std::size_t trials_left() const { return left_ == 0 ? 0 : left_ / cost(); }
  void spend() { left_ -= std::min(left_, cost()); }

 private:
  TrialBudget(std::uint64_t total, std::size_t most_trials)
      : left_(total), least_cost_(total / most_trials) {}

  void expect(std::uint64_t work) { work_ = std::max(work_, work); }
  [[nodiscard]] std::uint64_t cost() const { return least_cost_ + work_; }

  std::uint64_t left_;
  std::uint64_t least_cost_;
  std::uint64_t work_ = 0;
};

}  // namespace dtdcheck::core
