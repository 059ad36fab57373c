// The DTD reader, then what takes a DTD: the rules, the comparison and the repair.
#include "dtd/diff/diff.hpp"
#include "fuzz/fuzz.hpp"
#include "repair/models/fixer.hpp"

void dtdcheck::core::fuzz_dtd(const std::string& input) {
  Sandbox sandbox = fuzz_sandbox();
  sandbox.options.finds_causes = input.size() % 3 == 0;
  if (input.size() % 4 == 0) sandbox.options.load.syntax = Syntax::Sgml;
  const Report report = sandbox.lint(input);
  require_coherent(report);
  if (report.verdict > Verdict::Invalid) return;
  Fixer fixer = sandbox.fixer("main.dtd");
  const std::shared_ptr<const Dtd> before = fixer.loaded(0).dtd;
  fixer.fix(0, Fixer::WiderModels::Allow);
  for (const DtdChange& change : compare(*before, *fixer.loaded(0).dtd, 100).changes) {
    if (change.now_rejected) abort_on("fix broke something: " + change.element);
  }
}
