// `--fix` and `--diff`. Inputs are mended one at a time, in their order, so a file that several of
// them share is mended once.
#pragma once

#include <map>

#include "check/mender.hpp"
#include "cli/input_finder.hpp"
#include "cli/settings.hpp"

namespace dtdcheck::core {

[[nodiscard]] MendingPolicy policy_for(const Settings& settings);

/// Checks one input, as the command does.
[[nodiscard]] Outcome check_input(const Settings& settings, const Checker& checker,
                                  const Input& input, Workspace& workspace);

class Fixing {
 public:
  explicit Fixing(const Settings& settings);

  /// Standard input is read whole, as it is checked many times.
  [[nodiscard]] static FoundInput rereadable(FoundInput found);
  /// Gives the outcome of what remains.
  [[nodiscard]] Outcome mend_input(const FoundInput& found, Outcome outcome);
  /// Prints the patch, if that is wanted, and says what was done.
  [[nodiscard]] ExitStatus finish();

 private:
  enum class Purpose : std::uint8_t { Mending, Reporting };

  [[nodiscard]] Outcome check(const FoundInput& found, Purpose purpose);
  [[nodiscard]] std::string read_for_editing(const FoundInput& found,
                                             const std::string& path) const;
  void keep(const FoundInput& found, std::size_t fixed);

  const Settings& settings_;
  MendingPolicy policy_;
  ConfinedFiles files_;
  Draft draft_;
  std::map<std::pair<const DocumentSettings*, Purpose>, Checker> checkers_;
  Workspace workspace_;
  std::size_t fixed_ = 0;
  std::set<std::string> changed_;
  std::set<std::string> refusals_;
  ExitStatus status_ = ExitStatus::Success;
};

}  // namespace dtdcheck::core
