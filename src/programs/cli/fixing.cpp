#include "programs/cli/fixing.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "dtd/entity/named_files.hpp"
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

Outcome check_input(const Settings& settings, const Checker& checker, const Input& input,
                    AutomataCache& automata_cache) {
  if (settings.command != Command::Lint) return checker.validate(input, automata_cache);
  const DocumentType type = checker.load(input);
  return {checker.lint(input, type),
          {},
          settings.seeks_modules ? modules_of(*type.dtd, checker.resolver())
                                 : std::vector<std::string>(),
          true};
}

Fixing::Fixing(const Settings& settings, const FileSet* only)
    : settings_(settings),
      only_(only),
      policy_(policy_for(settings)),
      files_(disk_files(), settings.check.search.restrict_to),
      draft_(disk_files()) {}

FoundInput Fixing::rereadable(FoundInput found) {
  if (!is_standard_input(found)) return found;
  Input& input = found.input;
  const auto bytes = std::make_shared<const std::string>(
      read_all(*(input.open_stored_last ? input.open_stored_last() : input.open_stored())));
  input = {input.path, [bytes] { return stream_of(*bytes); }};
  return found;
}

Outcome Fixing::check(const FoundInput& found, Purpose purpose) {
  // A checker keeps the DTDs that it has read.
  if (policy_.edits_dtds) checkers_.clear();
  const CheckOptions& options = found.settings != nullptr ? found.settings->check : settings_.check;
  const Checker& checker =
      checkers_
          .try_emplace({found.settings, purpose}, draft_,
                       purpose == Purpose::Fixing ? options_for_fixing(options) : options)
          .first->second;
  Input input = found.input;
  if (const Draft::Change* own = found.is_from_bundle ? nullptr : draft_.find(input.path))
    input = {input.path, [own] { return stream_of(own->after); }};
  return check_input(settings_, checker, input, automata_cache_);
}

std::string Fixing::read_for_editing(const FoundInput& found, const std::string& path) const {
  const bool is_own = path == found.input.path;
  if (!is_own && is_standard_input(found))
    throw ReadError("for standard input, no file is changed");
  if (const std::optional<std::string> refusal =
          is_own ? std::nullopt : files_.refusal(path, NamedBy::Input))
    throw ReadError(*refusal);
  if (only_ != nullptr && !is_standard_input(found) && !only_->has_target_of(path))
    throw ReadError("it is not in the list of --only-from");
  const Input input = is_own && is_standard_input(found) ? found.input : input_for(files_, path);
  if (!Input{"", input.open_stored}.is_plain_file())
    throw ReadError("a compressed file is never edited");
  return read_all(*input.open_stored());
}

void Fixing::keep(const FoundInput& found, std::size_t fixed) {
  draft_.drop_unchanged();
  try {
    if (settings_.fixing == FixMode::Write && !is_standard_input(found)) save_keeping_links(draft_);
  } catch (const std::runtime_error& error) {
    tell("dtdcheck: " + printable(error.what()) + '\n');
    status_ = ExitStatus::Trouble;
    return draft_.clear();
  }
  fixed_ += fixed;
  for (const auto& entry : draft_.changes()) changed_.insert(entry.first);
}

Outcome Fixing::fix_input(const FoundInput& found, Outcome outcome) {
  const Report& report = outcome.report;
  // Some errors get their suggestions only when more are collected.
  const auto has_fix = [&](const Finding& diagnostic) {
    return policy_.suggestion_of(diagnostic) != nullptr || diagnostic.count > 1;
  };
  const bool may_have_fixes =
      report.omitted_errors > 0 || std::ranges::any_of(report.diagnostics, has_fix);
  const bool may_be_stale = fixed_ > 0 && (report.verdict != Verdict::Valid || policy_.edits_dtds);
  if (found.is_from_bundle || found.is_pipe) {
    if (may_have_fixes)
      refusals_.insert(found.input.path + " is left alone: " +
                       (found.is_pipe ? "it is a pipe"
                        : found.input.is_packed
                            ? "nothing in an archive or a compressed file is edited"
                            : "it holds several documents"));
  } else if (may_have_fixes || may_be_stale) {
    FixResult result = apply_fixes(
        report, {draft_, policy_, [&] { return check(found, Purpose::Fixing).report; },
                 [&](const std::string& path) { return read_for_editing(found, path); }});
    refusals_.merge(result.refusals);
    keep(found, result.fixed);
    outcome = check(found, Purpose::Reporting);
  }
  if (settings_.fixing != FixMode::Write) return outcome;
  if (const Draft::Change* own = draft_.find(found.input.path); is_standard_input(found))
    print(own != nullptr ? own->after : read_all(*found.input.open_stored()));
  draft_.clear();
  return outcome;
}

ExitStatus Fixing::finish() {
  const bool is_patch = settings_.fixing == FixMode::Patch;
  if (is_patch) print_patch(draft_);
  flush_output();
  for (const std::string& refusal : refusals_) tell(printable(refusal) + '\n');
  if (fixed_ > 0)
    tell(fmt::format("{} {} in {}\n", is_patch ? "the patch fixes" : "fixed",
                     count_of(fixed_, "mistake"), count_of(changed_.size(), "file")));
  return std::max(status_, is_patch && fixed_ > 0 ? ExitStatus::Failure : ExitStatus::Success);
}

}  // namespace dtdcheck::core
