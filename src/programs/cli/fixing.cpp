#include "programs/cli/fixing.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "programs/cli/console.hpp"
#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

bool is_standard_input(const FoundInput& found) {
  return found.input.path == kStandardInput && !found.is_from_bundle;
}

}  // namespace

FixPolicy policy_for(const Settings& settings) {
  return {settings.takes_unsafe_fixes ? Applicability::Unsafe : Applicability::Safe,
          settings.command == Command::Lint};
}

Fixing::Fixing(const Settings& settings, const FileSet* only)
    : settings_(settings),
      only_(only),
      policy_(policy_for(settings)),
      mender_(disk_files(), settings) {}

FoundInput Fixing::rereadable(FoundInput found) {
  if (!is_standard_input(found)) return found;
  Input& input = found.input;
  const auto bytes = std::make_shared<const std::string>(
      read_all(*(input.open_stored_last ? input.open_stored_last() : input.open_stored())));
  input = {input.path, [bytes] { return stream_of(*bytes); }};
  return found;
}

FixTarget Fixing::target_for(const FoundInput& found) const {
  return {found.input, found.settings, policy_, !is_standard_input(found),
          [this](const std::string& path) -> std::optional<std::string> {
            if (only_ == nullptr || only_->has_target_of(path)) return std::nullopt;
            return "it is not in the list of --only-from";
          }};
}

void Fixing::keep(const FoundInput& found, std::size_t fixed) {
  const bool writes = settings_.fixing == FixMode::Write && !is_standard_input(found);
  if (const std::optional<std::string> failure = writes ? mender_.save() : std::nullopt) {
    tell("dtdcheck: " + printable(*failure) + '\n');
    status_ = ExitStatus::Trouble;
    return;
  }
  fixed_ += fixed;
  for (const auto& entry : mender_.draft().changes()) changed_.insert(entry.first);
}

Outcome Fixing::fix_input(const FoundInput& found, Outcome outcome) {
  const Report& report = outcome.report;
  const bool may_have_fixes = Mender::may_have_fixes(report, policy_);
  const bool may_be_stale = fixed_ > 0 && (report.verdict != Verdict::Valid || policy_.edits_dtds);
  if (found.is_from_bundle || found.is_pipe) {
    if (may_have_fixes)
      refusals_.insert(found.input.path + " is left alone: " +
                       (found.is_pipe ? "it is a pipe"
                        : found.input.is_packed
                            ? "nothing in an archive or a compressed file is edited"
                            : "it holds several documents"));
  } else if (may_have_fixes || may_be_stale) {
    const FixTarget target = target_for(found);
    FixResult result = mender_.mend(target, report);
    refusals_.merge(result.refusals);
    keep(found, result.fixed);
    outcome = mender_.check(target);
  }
  if (settings_.fixing != FixMode::Write) return outcome;
  if (const Draft::Change* own = mender_.draft().find(found.input.path); is_standard_input(found))
    print(own != nullptr ? own->after : read_all(*found.input.open_stored()));
  mender_.draft().clear();
  return outcome;
}

ExitStatus Fixing::finish() {
  const bool is_patch = settings_.fixing == FixMode::Patch;
  if (is_patch) print_patch(mender_.draft());
  flush_output();
  for (const std::string& refusal : refusals_) tell(printable(refusal) + '\n');
  if (fixed_ > 0)
    tell(fmt::format("{} {} in {}\n", is_patch ? "the patch fixes" : "fixed",
                     count_of(fixed_, "mistake"), count_of(changed_.size(), "file")));
  return std::max(status_, is_patch && fixed_ > 0 ? ExitStatus::Failure : ExitStatus::Success);
}

}  // namespace dtdcheck::core
