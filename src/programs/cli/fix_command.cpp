#include <fmt/format.h>

#include "base/platform/path.hpp"
#include "base/text/wording.hpp"
#include "dtd/entity/named_files.hpp"
#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"
#include "programs/cli/fixing.hpp"
#include "programs/cli/parts.hpp"
#include "repair/apply/draft.hpp"
#include "repair/models/fixer.hpp"
#include "report/escape.hpp"
#include "workspace/workspace.hpp"

namespace dtdcheck::core {
namespace {

void write_files(const Draft& draft) {
  for (const std::string& path : save(draft)) {
    tell(printable(fmt::format("{} had other hard links, which keep the old text",
                               relative_path(path, disk_files().canonical(".")))) +
         '\n');
  }
}

}  // namespace

ExitStatus run_fix(const Settings& settings) {
  const Checker checker(disk_files(), settings.check);
  InputFinder finder(settings, checker.files());
  std::vector<Fixer::Target> targets;
  Parts parts;
  std::set<std::string> named;
  while (const std::optional<FoundInput> input = finder.next()) {
    const std::string& path = input->input.path;
    targets.push_back({path, checker.load(checker.input(path))});
    parts.note(path, modules_of(*targets.back().type.dtd, checker.resolver()));
    if (!input->is_from_folder) named.insert(path);
  }
  if (targets.empty()) throw std::runtime_error("give at least one DTD, or a folder that has one");
  const bool has_document = std::ranges::any_of(
      targets, [](const Fixer::Target& target) { return target.type.body_start_is_known; });
  ExitStatus status = ExitStatus::Success;
  std::erase_if(targets, [&](const Fixer::Target& target) {
    if (!named.contains(target.path) && parts.has(target.path, checker.files())) return true;
    const std::optional<Report> unusable = why_unusable(target.type, target.path);
    if (unusable) status = std::max(status, tell_unusable(*unusable));
    return unusable.has_value();
  });

  Fixer fixer(disk_files(), settings.check.search, settings.check.load, targets);
  std::vector<std::string> repairs;
  std::set<std::string> shown;
  std::size_t left = 0;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const FixOutcome outcome = fixer.fix(
        i, settings.allows_wider ? Fixer::WiderModels::Allow : Fixer::WiderModels::Forbid);
    for (const std::string& summary : outcome.repairs)
      repairs.push_back(
          printable((settings.writes ? "repaired " : "the patch repairs ") + summary) + '\n');
    for (const Finding& conflict : outcome.refusals) {
      // One line of a layer may be to blame for many.
      if (shown.insert(render_short(conflict, Colour::Off)).second)
        tell(render_text(conflict, colour_of(Channel::Error)) + '\n');
    }
    left += outcome.refusals.size();
  }
  settings.writes ? write_files(fixer.draft()) : print_patch(fixer.draft());
  flush_output();
  tell(join(repairs, ""));
  if (left > 0) tell(count_of(left, "ambiguous model") + " left as written\n");
  if (left == 0 && repairs.empty() && !targets.empty()) tell("no model is ambiguous\n");
  if (has_document)
    tell(
        "this repairs only a document's DTD; to mend the document, use `dtdcheck validate "
        "--fix`\n");
  return std::max(status, left > 0 || (!settings.writes && !repairs.empty()) ? ExitStatus::Failure
                                                                             : ExitStatus::Success);
}

}  // namespace dtdcheck::core
