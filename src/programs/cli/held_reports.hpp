// A file in a folder may turn out to be a part of a later input, and is then not reported by
// itself.
#pragma once

#include <deque>
#include <functional>

#include "programs/cli/ordered_pool.hpp"
#include "programs/cli/parts.hpp"

namespace dtdcheck::core {

/// In a short run, reports keep their order, so all wait behind the first that may be a chapter's.
/// In a long one, only those that may be a chapter's and have something to say still wait.
class HeldReports {
 public:
  explicit HeldReports(std::function<void(CheckedInput&)> show) : show_(std::move(show)) {}

  void add(CheckedInput checked);
  /// Shows the rest, but for those that are parts.
  void finish(const Files& files);

 private:
  std::function<void(CheckedInput&)> show_;
  Parts parts_;
  Parts chapters_;
  std::deque<CheckedInput> held_;
  bool is_long_run_ = false;
};

}  // namespace dtdcheck::core
