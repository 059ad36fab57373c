// Fixes one input after another in a draft, which the caller then saves, prints or drops.
#pragma once

#include <map>

#include "repair/apply/fix_loop.hpp"
#include "workspace/project_settings.hpp"

namespace dtdcheck::core {

/// An input that can be read many times.
struct FixTarget {
  Input input;
  const DocumentSettings* settings = nullptr;
  FixPolicy policy;
  bool is_file = true;  ///< Otherwise its bytes were given, and no file is changed for it.
  /// Why a file must not be changed, if the caller has a reason.
  std::function<std::optional<std::string>(const std::string&)> objection{};
};

/// For one thread at a time. It keeps the DTDs that it has read for documents.
class Mender {
 public:
  /// Both must outlive it.
  Mender(const Files& files, const ProjectSettings& settings)
      : settings_(settings), files_(files, settings.check.search.restrict_to), draft_(files) {}

  /// Whether mend() could do anything for the input that has this report.
  [[nodiscard]] static bool may_have_fixes(const Report& report, FixPolicy policy);
  /// `report` is the input's, from any earlier check.
  [[nodiscard]] FixResult mend(const FixTarget& target, const Report& report);
  /// As the draft has it.
  [[nodiscard]] Outcome check(const FixTarget& target) { return check(target, std::nullopt); }
  /// Writes the draft to the disk. If that fails, it says why, and drops the draft.
  [[nodiscard]] std::optional<std::string> save();
  [[nodiscard]] Draft& draft() { return draft_; }

 private:
  enum class Purpose : std::uint8_t { Fixing, Reporting };

  /// For a round of fixing, if that has a range.
  [[nodiscard]] Outcome check(const FixTarget& target, std::optional<ErrorRange> round);
  [[nodiscard]] StreamOpener open_for_editing(const FixTarget& target,
                                              const std::string& path) const;

  const ProjectSettings& settings_;
  ConfinedFiles files_;
  Draft draft_;
  std::map<std::pair<const DocumentSettings*, Purpose>, Checker> checkers_;
  AutomataCache automata_cache_;
};

}  // namespace dtdcheck::core
