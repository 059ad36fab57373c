// The SGML reader, whose verdict must not depend on where its windows end.
#include "fuzz/fuzz.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dtdcheck::core;
  Sandbox sandbox = fuzz_sandbox();
  sandbox.options.load.syntax = Syntax::Sgml;
  const Report whole = sandbox.validate(fuzz_text(data, size));
  require_coherent(whole);
  sandbox.options.finds_causes = size % 4 == 0;
  sandbox.options.reader.window_step = 1 + size % 50;
  const Report in_pieces = sandbox.validate(fuzz_text(data, size));
  if ((whole.verdict == Verdict::Valid) != (in_pieces.verdict == Verdict::Valid))
    abort_on(text_of(whole) + text_of(in_pieces));
  return 0;
}
