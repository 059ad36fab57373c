#include "programs/cli/commands.hpp"

#include "programs/cli/console.hpp"

namespace dtdcheck::core {

ExitStatus tell_unusable(const Report& report) {
  for (const Finding& diagnostic : report.diagnostics)
    tell(render_text(diagnostic, colour_of(Channel::Error)) + '\n');
  return status_of(report.verdict);
}

}  // namespace dtdcheck::core
