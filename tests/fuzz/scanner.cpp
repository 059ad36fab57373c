// The scanner against the libxml2 reader.
#include "fuzz/fuzz.hpp"
#include "support/readers.hpp"

void dtdcheck::core::fuzz_scanner(const std::string& input) {
  Sandbox sandbox = fuzz_sandbox();
  sandbox.options.load.syntax = Syntax::Xml;
  sandbox.options.reader.window_step = 1 + input.size() % 97;
  sandbox.options.reader.classifier = classifiers().at(input.size() % classifiers().size());
  sandbox.options.finds_causes = input.size() % 8 == 0;
  // Most inputs are only a body, so that the time goes to the readers and not to the DTD.
  const bool has_prolog = input.find("<!DOCTYPE") != npos;
  abort_on(reader_disagreement(
      sandbox, has_prolog ? input
                          : R"(<!DOCTYPE a [<!ELEMENT a ANY><!ELEMENT b (a?, c*)><!ELEMENT c EMPTY>
<!ATTLIST a x CDATA #IMPLIED i ID #IMPLIED r IDREFS #IMPLIED e (y|n) "y"><!ENTITY t "&#38;lt;&s;"><!ENTITY s " ">
<!ENTITY m "<b><c/>&s;</b>"><!ENTITY open "<a>"><!ENTITY f SYSTEM "part.ent">]>)" +
                                input));
}
