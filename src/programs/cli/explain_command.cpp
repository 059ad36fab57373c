#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"

namespace dtdcheck::core {

ExitStatus run_explain(const Settings& settings) {
  const std::vector<std::string>& arguments = settings.arguments;
  const bool is_page = settings.explain_format == ExplainFormat::Html;
  if (settings.model ? !arguments.empty()
                     : arguments.size() != 2 && !(is_page && arguments.size() == 1)) {
    throw std::runtime_error(
        "give a DTD and one of its elements, or --model; with --format html, a DTD alone will do");
  }
  const Checker checker(disk_files(), settings.check);
  const ExplainRequest request{settings.explain_format, colour_of(Channel::Output)};
  const Explained explained =
      settings.model
          ? explain_lone_model(*settings.model, settings.check.load, request)
          : explain_dtd(checker, named_input(checker.files(), arguments.front()),
                        arguments.size() == 2 ? std::optional(arguments.back()) : std::nullopt,
                        request);
  if (!explained) return tell_unusable(explained.error());
  print(*explained);
  return ExitStatus::Success;
}

}  // namespace dtdcheck::core
