// From the arguments to the command that they name, and from its end to an exit status.
#include "base/platform/files.hpp"
#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"
#include "programs/cli/settings.hpp"
#include "report/escape.hpp"
#include "report/rules.hpp"
#include "workspace/deep_stack.hpp"

namespace dtdcheck::core {
namespace {

ExitStatus run_rules(const Settings& settings) {
  if (settings.arguments.empty()) print(settings.as_markdown ? rules_markdown() : rules_text());
  for (const std::string& name : settings.arguments) print(rule_text(info(named_rule(name))));
  return ExitStatus::Success;
}

/// A mistake in an option is said once, even if no input would come to need that option.
void check_search_options(const SearchOptions& search) {
  if (search.restrict_to && !platform::is_folder(*search.restrict_to))
    throw std::runtime_error("--restrict takes a folder, and " + *search.restrict_to +
                             " is not one");
  require_confinement(search);
}

ExitStatus run_command(Settings settings) {
  if (settings.command == Command::Rules) return run_rules(settings);
  check_search_options(settings.check.search);
  if (settings.command == Command::Lsp) return run_lsp(settings);
  if (settings.command == Command::Diff) return run_diff(settings);
  if (settings.command == Command::Init) return run_init(std::move(settings));
  apply_config(settings);
  switch (settings.command) {
    case Command::Explain:
      return run_explain(settings);
    case Command::Fix:
      return run_fix(settings);
    default:
      return run_check(settings);
  }
}

}  // namespace

ExitStatus run_program(int count, const char* const* arguments) noexcept {
  try {
    std::variant<Settings, std::string> request =
        parse_arguments(platform::start_program(count, arguments));
    ExitStatus status = ExitStatus::Success;
    if (auto* settings = std::get_if<Settings>(&request)) {
      run_with_deep_stack(settings->check.load.read.limits,
                          [&] { status = run_command(*settings); });
    } else {
      print(std::get<std::string>(request));
    }
    flush_output();
    return status;
  } catch (const std::bad_alloc&) {
    tell("dtdcheck: there is not enough memory\n");
  } catch (const std::exception& error) {
    tell("dtdcheck: " + printable(error.what()) + '\n');
  }
  return ExitStatus::Trouble;
}

}  // namespace dtdcheck::core
