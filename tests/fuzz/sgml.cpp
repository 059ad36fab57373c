// The SGML reader, whose verdict must not depend on where its windows end.
#include "fuzz/fuzz.hpp"

void dtdcheck::core::fuzz_sgml(const std::string& input) {
  Sandbox sandbox = fuzz_sandbox();
  sandbox.options.load.syntax = Syntax::Sgml;
  const Report whole = sandbox.validate(input);
  require_coherent(whole);
  sandbox.options.finds_causes = input.size() % 4 == 0;
  sandbox.options.reader.window_step = 1 + input.size() % 50;
  const Report in_pieces = sandbox.validate(input);
  if ((whole.verdict == Verdict::Valid) != (in_pieces.verdict == Verdict::Valid))
    abort_on(text_of(whole) + text_of(in_pieces));
}
