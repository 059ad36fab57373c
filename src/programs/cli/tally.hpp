// Counts over a run, for the progress line, the summary and --stats.
#pragma once

#include <chrono>
#include <map>

#include "programs/cli/settings.hpp"
#include "repair/apply/fix_loop.hpp"

namespace dtdcheck::core {

class Tally {
 public:
  explicit Tally(FixPolicy policy) : policy_{Applicability::Unsafe, policy.edits_dtds} {}

  void add(const Outcome& outcome);

  [[nodiscard]] std::size_t files() const { return files_; }
  [[nodiscard]] ExitStatus status() const { return status_; }
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  [[nodiscard]] std::string summary() const;
  /// A line that says how many mistakes --fix could fix, if any.
  [[nodiscard]] std::string fixable(FixMode mode) const;
  /// A line that says what to do, if several inputs lack their DTDs.
  [[nodiscard]] std::string missing_dtds() const;
  [[nodiscard]] std::string stats(std::size_t compilations) const;

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  FixPolicy policy_;
  std::map<Applicability, std::size_t> fixable_{{Applicability::Safe, 0},
                                                {Applicability::Unsafe, 0}};
  std::set<std::string> dtd_fixes_;  // Which inputs may share.
  std::size_t files_ = 0;
  std::uint64_t bytes_ = 0;
  std::size_t warnings_ = 0;
  std::size_t missing_dtds_ = 0;
  std::size_t ignored_errors_ = 0;
  std::map<Verdict, std::size_t> verdicts_;
  std::map<ReaderUsed, std::size_t> readers_used_;
  ExitStatus status_ = ExitStatus::Success;
};

}  // namespace dtdcheck::core
