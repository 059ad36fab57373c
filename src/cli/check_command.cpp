#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/ordered_pool.hpp"
#include "cli/parts.hpp"
#include "cli/tally.hpp"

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
  bool is_wanted_ = is_terminal(Channel::Error);
  bool is_shown_ = false;
  double due_ = 1;
};

WriterOptions writer_options(const Settings& settings) {
  const bool annotates = settings.report_format == ReportFormat::Sarif ||
                         settings.report_format == ReportFormat::Github;
  return {colour_of(Channel::Output), annotates ? Repository::around_here() : Repository(),
          settings.check.load.read.max_errors == 0};
}

/// One for each group of settings, made when it is first needed.
class Checkers {
 public:
  explicit Checkers(const Settings& settings) : settings_(settings) {}

  const Checker& with(const DocumentSettings* own) {
    const std::scoped_lock lock(mutex_);
    return checkers_.try_emplace(own, disk_files(), own != nullptr ? own->check : settings_.check)
        .first->second;
  }

 private:
  const Settings& settings_;
  std::mutex mutex_;
  std::map<const DocumentSettings*, Checker> checkers_;
};

Outcome lint_input(const Checker& checker, const Input& input) {
  const DocumentType type = checker.load(input);
  return {checker.lint(input, type), {}, files_read_by(*type.dtd), true};
}

}  // namespace

ExitStatus run_check(const Settings& settings) {
  const bool is_lint = settings.command == Command::Lint;
  if (settings.arguments.empty() && !settings.files_from)
    throw std::runtime_error("give at least one file or folder, or - for standard input");
  if (is_lint && settings.check.rules.has(Rule::UnreachableElement) &&
      settings.check.rules.roots.empty()) {
    throw std::runtime_error("unreachable-element needs the root element: give --root NAME");
  }
  Tally tally;
  Tally seen;  // With those that are held back.
  ProgressLine progress;
  // Never destroyed: freeing a large DTD piece by piece is a tenth of a short run.
  static Checkers& checkers = *new Checkers(settings);
  const Checker& checker = checkers.with(nullptr);
  InputFinder finder(settings, checker.files());
  const auto writer =
      make_writer(settings.report_format, writer_options(settings), [&](std::string_view text) {
        progress.clear();
        print(text);
      });
  const auto work = [&](const FoundInput& found, Workspace& workspace) {
    const Checker& own = checkers.with(found.settings);
    Outcome outcome = is_lint ? lint_input(own, found.input) : own.validate(found.input, workspace);
    outcome.may_be_a_part = outcome.may_be_a_part && found.is_from_folder;
    return outcome;
  };
  const auto show = [&](const Outcome& outcome) {
    writer->add(outcome.report);
    tally.add(outcome);
  };
  Parts parts;
  std::deque<Outcome> held;  // From the first that a later input could turn out to include.
  const auto deliver = [&](Outcome outcome) {
    seen.add(outcome);
    parts.note(outcome.report.path, std::exchange(outcome.parts, {}));
    outcome.may_be_a_part || !held.empty() ? held.push_back(std::move(outcome)) : show(outcome);
    progress.update(seen);
  };
  OrderedPool(
      settings.threads, settings.check.load.read.limits, [&] { return finder.next(); }, work,
      deliver)
      .run();
  for (const Outcome& outcome : held) {
    if (!outcome.may_be_a_part || !parts.has(outcome.report.path, checker.files())) show(outcome);
  }
  writer->finish();
  flush_output();
  progress.clear();
  if (tally.files() == 0 && (finder.excluded_count() == 0 || finder.has_listed_a_folder())) {
    throw std::runtime_error(finder.describe_wanted());
  }
  tell(tally.files() == 0 ? "every input is excluded by dtdcheck.toml\n" : tally.summary() + '\n');
  if (settings.shows_stats) tell(tally.stats(checker.compilations()));
  return tally.status();
}

}  // namespace dtdcheck::core
