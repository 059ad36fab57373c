// `--fix` and `--diff`. Inputs are fixed one at a time, in their order, so a file that several of
// them share is fixed once.
#pragma once

#include <set>

#include "programs/cli/input_finder.hpp"
#include "programs/cli/settings.hpp"
#include "workspace/mender.hpp"

namespace dtdcheck::core {

[[nodiscard]] FixPolicy policy_for(const Settings& settings);

class Fixing {
 public:
  /// With `only`, no other file is changed.
  Fixing(const Settings& settings, const FileSet* only);

  /// Standard input is read whole, as it is checked many times.
  [[nodiscard]] static FoundInput rereadable(FoundInput found);
  /// Gives the outcome of what remains.
  [[nodiscard]] Outcome fix_input(const FoundInput& found, Outcome outcome);
  /// Prints the patch, if that is wanted, and says what was done.
  [[nodiscard]] ExitStatus finish();

 private:
  [[nodiscard]] FixTarget target_for(const FoundInput& found) const;
  void keep(const FoundInput& found, std::size_t fixed);

  const Settings& settings_;
  const FileSet* only_;
  FixPolicy policy_;
  Mender mender_;
  std::size_t fixed_ = 0;
  std::set<std::string> changed_;
  std::set<std::string> refusals_;
  ExitStatus status_ = ExitStatus::Success;
};

/// To standard output, for `git apply`.
void print_patch(const Draft& draft);

}  // namespace dtdcheck::core
