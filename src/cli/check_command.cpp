#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/included_dtds.hpp"
#include "cli/ordered_pool.hpp"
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
  ProgressLine progress;
  // Never destroyed: freeing a large DTD piece by piece is a tenth of a short run.
  static const Checker& checker = *new Checker(disk_files(), settings.check);
  InputFinder finder(settings, checker.files());
  IncludedDtds included;
  const auto writer =
      make_writer(settings.report_format, writer_options(settings), [&](std::string_view text) {
        progress.clear();
        print(text);
      });
  const auto work = [&](const FoundInput& found, Workspace& workspace) {
    const Input input = found.open(checker.files());
    if (!is_lint) return checker.validate(input, workspace);
    const DocumentType type = checker.load(input);
    included.note(found, *type.dtd);
    return Outcome{checker.lint(input, type)};
  };
  const auto show = [&](const Outcome& outcome) {
    writer->add(outcome.report);
    tally.add(outcome);
    progress.update(tally);
  };
  std::vector<Outcome> held;  // Until it is known which DTDs are parts of others.
  OrderedPool(
      settings.threads, [&] { return finder.next(); }, work,
      [&](const Outcome& outcome) {
        is_lint&& finder.has_listed_a_folder() ? held.push_back(outcome) : show(outcome);
      })
      .run();
  const std::set<std::string> parts = included.find(checker.files());
  for (const Outcome& outcome : held) {
    if (!parts.contains(outcome.report.path)) show(outcome);
  }
  writer->finish();
  flush_output();
  progress.clear();
  if (tally.files() == 0 && (finder.excluded_count() == 0 || finder.has_listed_a_folder())) {
    throw std::runtime_error(is_lint ? "no .dtd file was found" : "no document was found");
  }
  tell(tally.files() == 0 ? "every input is excluded by dtdcheck.toml\n" : tally.summary() + '\n');
  if (settings.shows_stats) tell(tally.stats(checker.compilations()));
  return tally.status();
}

}  // namespace dtdcheck::core
