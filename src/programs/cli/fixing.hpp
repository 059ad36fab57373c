// `--fix` and `--diff`. Inputs are fixed one at a time, in their order, so a file that several of
// them share is fixed once.
#pragma once

#include <map>

#include "programs/cli/input_finder.hpp"
#include "programs/cli/settings.hpp"
#include "repair/apply/draft.hpp"
#include "repair/apply/fix_loop.hpp"

namespace dtdcheck::core {

[[nodiscard]] FixPolicy policy_for(const Settings& settings);

/// Checks one input, as the command does.
[[nodiscard]] Outcome check_input(const Settings& settings, const Checker& checker,
                                  const Input& input, AutomataCache& automata_cache);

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
  enum class Purpose : std::uint8_t { Fixing, Reporting };

  [[nodiscard]] Outcome check(const FoundInput& found, Purpose purpose);
  [[nodiscard]] std::string read_for_editing(const FoundInput& found,
                                             const std::string& path) const;
  void keep(const FoundInput& found, std::size_t fixed);

  const Settings& settings_;
  const FileSet* only_;
  FixPolicy policy_;
  ConfinedFiles files_;
  Draft draft_;
  std::map<std::pair<const DocumentSettings*, Purpose>, Checker> checkers_;
  AutomataCache automata_cache_;
  std::size_t fixed_ = 0;
  std::set<std::string> changed_;
  std::set<std::string> refusals_;
  ExitStatus status_ = ExitStatus::Success;
};

/// To standard output, for `git apply`.
void print_patch(const Draft& draft);

}  // namespace dtdcheck::core
