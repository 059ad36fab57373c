// The SGML reader, whose verdict must not depend on where its windows end, and the XML
// that is written from it, which must be well-formed.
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
  const Converted xml = sandbox.convert(Form::Xml, input);
  if (xml.report.verdict != in_pieces.verdict || (!xml.text.empty() && !is_well_formed(xml.text)))
    abort_on(text_of(xml.report) + xml.text);
  require_coherent(sandbox.convert(Form::Esis, input).report);
  require_coherent(sandbox.convert(Form::Dtd, input).report);
}
