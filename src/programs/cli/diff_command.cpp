#include "base/platform/files.hpp"
#include "base/resolve/relocated_files.hpp"
#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"
#include "programs/cli/settings.hpp"
#include "report/comparison.hpp"
#include "report/repository.hpp"
#include "workspace/workspace.hpp"

namespace dtdcheck::core {
namespace {

/// Adds the settings of that version's dtdcheck.toml.
DtdVersion load_version(Settings& settings, const std::string& path, const Files& files) {
  // The change that is being judged may have brought them.
  const auto is_newer = [&](const std::string& file) {
    return disk_files().exists(file) && !files.exists(file);
  };
  std::erase_if(settings.check.search.catalogs, is_newer);
  if (settings.config && is_newer(*settings.config)) settings.config.reset();
  apply_config(settings, {}, files);
  const Checker checker(files, settings.check);
  DtdVersion version(checker, named_input(checker.files(), path));
  if (version.unusable) tell_unusable(*version.unusable);
  return version;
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
  Settings old_settings = settings;
  Settings new_settings = settings;
  const DtdVersion old_version = load_version(old_settings, settings.arguments[0],
                                              settings.old_tree ? old_files : disk_files());
  const DtdVersion new_version = load_version(new_settings, settings.arguments[1], disk_files());
  const Comparison comparison = compare(old_version, new_version, new_settings);
  print(settings.report_format == ReportFormat::Json
            ? comparison_json(comparison, settings.arguments[0], settings.arguments[1])
            : comparison_text(comparison, colour_of(Channel::Output)));
  if (comparison.impact() == Impact::Compatible) return ExitStatus::Success;
  return comparison.impact() == Impact::Breaking ? ExitStatus::Failure : ExitStatus::Trouble;
}

}  // namespace dtdcheck::core
