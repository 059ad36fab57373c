#include <fmt/format.h>

#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"
#include "programs/cli/converting.hpp"
#include "programs/cli/fixing.hpp"
#include "programs/cli/held_reports.hpp"
#include "programs/cli/ordered_pool.hpp"
#include "programs/cli/tally.hpp"
#include "workspace/workspace.hpp"

namespace dtdcheck::core {
namespace {

/// One line at the bottom of a terminal, for runs that take long enough to need it.
class ProgressLine {
 public:
  void update(const Tally& tally) {
    constexpr double kInterval = 0.2;
    if (!is_wanted_ || tally.seconds() < due_) return;
    due_ = tally.seconds() + kInterval;
    tell(fmt::format("\r\x1B[K{} ({:.0f} s)", tally.summary(), tally.seconds()));
    is_shown_ = true;
  }

  void clear() {
    if (std::exchange(is_shown_, false)) tell("\r\x1B[K");
  }

 private:
  bool is_wanted_ = has_terminal(Channel::Error);
  bool is_shown_ = false;
  double due_ = 1;
};

/// Standard output may be taken by a patch, or by the fixed or converted text.
Channel report_channel(const Settings& settings) {
  const bool is_taken =
      settings.command == Command::Convert || settings.fixing == FixMode::Patch ||
      (settings.fixing == FixMode::Write && std::ranges::count(settings.arguments, "-") > 0);
  return is_taken ? Channel::Error : Channel::Output;
}

WriterOptions writer_options(const Settings& settings,
                             std::function<void(std::string_view)> output) {
  const bool annotates = settings.report_format == ReportFormat::Sarif ||
                         settings.report_format == ReportFormat::Github;
  return {settings.report_format, std::move(output), colour_of(report_channel(settings)),
          annotates ? Repository::around_here() : Repository(),
          settings.check.load.read.max_errors == 0};
}

void require_inputs(const Settings& settings) {
  if (settings.arguments.empty() && !settings.files_from)
    throw std::runtime_error("give at least one file or folder, or - for standard input");
  if (settings.command == Command::Lint) require_roots(settings.check.rules);
}

void tell_summary(const Settings& settings, const Tally& tally) {
  if (tally.files() == 0) return tell("every input is excluded by dtdcheck.toml\n");
  const bool converts = settings.command == Command::Convert;
  if (converts && !settings.output_folder) return;  // A filter is silent when all is well.
  tell(tally.summary() + '\n');
  if (const ReportFormat format = settings.report_format;
      !converts && (format == ReportFormat::Text || format == ReportFormat::Summary))
    tell(tally.fixable(settings.fixing));
  if (settings.report_format != ReportFormat::Json) tell(tally.missing_dtds());
}

}  // namespace

ExitStatus run_check(const Settings& settings) {
  require_inputs(settings);
  Tally tally(policy_for(settings));
  Tally seen(policy_for(settings));  // With those that are held back.
  ProgressLine progress;
  // Never destroyed: freeing a large DTD piece by piece is a tenth of a short run.
  static Workspace& workspace = *new Workspace(disk_files(), settings);
  const Checker& checker = workspace.checker();
  InputFinder finder(settings, checker.files());
  const auto writer = make_writer(writer_options(settings, [&](std::string_view text) {
    progress.clear();
    report_channel(settings) == Channel::Output ? print(text) : tell(text);
  }));
  std::optional<Fixing> fixing;
  if (settings.fixing != FixMode::None) fixing.emplace(settings, finder.only());
  std::optional<Converting> converting;
  if (settings.command == Command::Convert) converting.emplace(settings, finder);
  const auto next = [&] {
    if (converting) return converting->next();
    std::optional<FoundInput> found = finder.next();
    return found && fixing ? Fixing::rereadable(std::move(*found)) : found;
  };
  const auto work = [&](const FoundInput& found, AutomataCache& automata_cache) {
    const Checker& own = workspace.checker(found.settings);
    Outcome outcome = converting ? converting->convert(found, own, automata_cache)
                                 : check_as(settings.checks(), own, found.input, automata_cache,
                                            settings.modules);
    outcome.may_be_a_part = outcome.may_be_a_part && found.is_from_folder;
    // Only what may be fixed is kept, as an archive's member holds its text.
    return CheckedInput{
        fixing ? std::optional(found) : std::nullopt, std::move(outcome),
        !found.is_from_folder && !found.is_from_bundle && found.input.path != kStandardInput};
  };
  // A chapter must not be fixed as if it were a whole document, so that waits until here.
  const auto show = [&](CheckedInput& checked) {
    if (fixing) checked.outcome = fixing->fix_input(*checked.input, std::move(checked.outcome));
    if (checked.is_named) workspace.tell_if_part(checked.outcome.report, settings.checks());
    if (converting) converting->keep(checked.outcome.report.path);
    writer->add(checked.outcome.report);
    tally.add(checked.outcome);
  };
  HeldReports held(show);
  const auto deliver = [&](CheckedInput checked) {
    seen.add(checked.outcome);
    held.add(std::move(checked));
    progress.update(seen);
  };
  OrderedPool(settings.threads, settings.check.load.read.limits, next, work, deliver).run();
  held.finish(checker.files());
  writer->finish();
  flush_output();
  progress.clear();
  if (tally.files() == 0 && (finder.excluded_count() == 0 || finder.has_listed_a_folder())) {
    throw std::runtime_error(finder.describe_wanted());
  }
  const ExitStatus written = fixing       ? fixing->finish()
                             : converting ? converting->finish()
                                          : ExitStatus::Success;
  tell_summary(settings, tally);
  if (settings.shows_stats) tell(tally.stats(checker.compilations()));
  return std::max(tally.status(), written);
}

}  // namespace dtdcheck::core
