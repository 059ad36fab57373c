#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "report/comparison.hpp"

namespace dtdcheck::core {

ExitStatus run_diff(const Settings& settings) {
  if (settings.arguments.size() != 2)
    throw std::runtime_error("give two DTDs: the old one, then the new one");
  const Checker checker(disk_files(), settings.check);
  std::vector<DocumentType> types;
  bool is_usable = true;
  for (const std::string& path : settings.arguments) {
    is_usable = !report_unusable(
                    types.emplace_back(checker.load(named_input(checker.files(), path))), path) &&
                is_usable;
  }
  Comparison comparison;
  if (is_usable) {
    comparison = compare(*types[0].dtd, *types[1].dtd, settings.check.load.read.limits.states);
  } else {
    comparison.add(ChangeKind::DtdFaulty, Impact::Undecided, {}, {},
                   "one of the DTDs cannot be read whole");
  }
  print(settings.report_format == ReportFormat::Json
            ? comparison_json(comparison, settings.arguments[0], settings.arguments[1])
            : comparison_text(comparison, colour_of(Channel::Output)));
  if (comparison.impact() == Impact::Compatible) return ExitStatus::Success;
  return comparison.impact() == Impact::Breaking ? ExitStatus::Findings : ExitStatus::Trouble;
}

}  // namespace dtdcheck::core
