#include "programs/cli/commands.hpp"

#include <algorithm>

#include "programs/cli/console.hpp"

namespace dtdcheck::core {

std::optional<ExitStatus> report_unusable(const DocumentType& type, const std::string& path) {
  constexpr std::size_t kShown = 20;
  Diagnostics diagnostics = type.diagnostics(kShown);
  // An entity that is not declared leaves a hole in the DTD, as a syntax error does.
  if (is_readable(diagnostics.verdict()) &&
      std::ranges::count(diagnostics.kept(), Rule::UndeclaredEntity, &Diagnostic::rule) == 0)
    return std::nullopt;
  Report report{path};
  report.add(std::move(diagnostics));
  report.finish(0);
  for (const Finding& diagnostic : report.diagnostics)
    tell(render_text(diagnostic, colour_of(Channel::Error)) + '\n');
  return status_of(report.verdict);
}

}  // namespace dtdcheck::core
