#include "dtd/lint/lint.hpp"

namespace dtdcheck::core {

std::vector<Diagnostic> lint_dtd(const Dtd& dtd, const RuleChoice& rules, const Limits& limits,
                                 Repairs repairs, std::size_t most_repairs) {
  Lint lint{dtd, rules, limits, {}};
  check_ambiguity(lint, repairs, most_repairs);
  check_redundancy(lint);
  if (is_readable(dtd.diagnostics.verdict())) {  // Otherwise what seems missing may be unread.
    check_overrides(lint);
    check_declarations(lint);
    check_satisfiability(lint);
    if (!dtd.dialect->is_xml()) check_sgml_models(lint);
  }
  return std::move(lint.found);
}

std::vector<Diagnostic> ambiguity_warnings(const Dtd& dtd, const RuleChoice& rules,
                                           const Limits& limits) {
  Lint lint{dtd, rules, limits, {}};
  check_ambiguity(lint, Repairs::Skip);
  for (Diagnostic& diagnostic : lint.found) {
    if (diagnostic.rule != Rule::AmbiguousModel) continue;
    diagnostic.severity = Severity::Warning;
    diagnostic.hint("its content is still checked exactly; `dtdcheck lint` offers a repair");
  }
  return std::move(lint.found);
}

}  // namespace dtdcheck::core
