#include "base/platform/files.hpp"
#include "base/resolve/relocated_files.hpp"
#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"
#include "programs/cli/settings.hpp"
#include "report/comparison.hpp"
#include "report/repository.hpp"

namespace dtdcheck::core {
namespace {

/// Nothing if it cannot be read whole, which is then reported.
std::optional<DocumentType> load_version(Settings settings, const std::string& path,
                                         const Files& files) {
  // The change that is being judged may have brought them.
  const auto is_newer = [&](const std::string& file) {
    return disk_files().exists(file) && !files.exists(file);
  };
  std::erase_if(settings.check.search.catalogs, is_newer);
  if (settings.config && is_newer(*settings.config)) settings.config.reset();
  apply_config(settings, {}, files);
  const Checker checker(files, settings.check);
  DocumentType type = checker.load(named_input(checker.files(), path));
  return report_unusable(type, path) ? std::nullopt : std::optional(std::move(type));
}

}  // namespace

ExitStatus run_diff(const Settings& settings) {
  if (settings.arguments.size() != 2)
    throw std::runtime_error("give two DTDs: the old one, then the new one");
  if (settings.old_tree && !platform::is_folder(*settings.old_tree))
    throw std::runtime_error("--old-tree takes a folder, and " + *settings.old_tree +
                             " is not one");
  const RelocatedFiles old_files(disk_files(), Repository::around_here().root(),
                                 settings.old_tree.value_or("."));
  const auto old_type =
      load_version(settings, settings.arguments[0], settings.old_tree ? old_files : disk_files());
  const auto new_type = load_version(settings, settings.arguments[1], disk_files());
  Comparison comparison;
  if (old_type && new_type) {
    comparison = compare(*old_type->dtd, *new_type->dtd, settings.check.load.read.limits.states);
  } else {
    comparison.add(ChangeKind::DtdFaulty, Impact::Undecided, {}, {},
                   "one of the DTDs cannot be read whole");
  }
  print(settings.report_format == ReportFormat::Json
            ? comparison_json(comparison, settings.arguments[0], settings.arguments[1])
            : comparison_text(comparison, colour_of(Channel::Output)));
  if (comparison.impact() == Impact::Compatible) return ExitStatus::Success;
  return comparison.impact() == Impact::Breaking ? ExitStatus::Failure : ExitStatus::Trouble;
}

}  // namespace dtdcheck::core
