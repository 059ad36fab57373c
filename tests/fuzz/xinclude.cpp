// XInclude, with the scanner against the libxml2 reader. A NUL ends the document and starts
// part.xml.
#include "fuzz/fuzz.hpp"
#include "support/readers.hpp"

void dtdcheck::core::fuzz_xinclude(const std::string& input) {
  Sandbox sandbox = fuzz_sandbox();
  sandbox.options.load.syntax = Syntax::Xml;
  sandbox.options.reader.xinclude = true;
  sandbox.options.finds_causes = input.size() % 8 == 0;
  const std::size_t cut = std::min(input.find('\0'), input.size());
  sandbox.add("part.xml",
              cut == input.size() ? "<b xml:id='b'><a i='a'/>text</b>" : input.substr(cut + 1));
  abort_on(reader_disagreement(sandbox,
                               "<!DOCTYPE a [<!ELEMENT a ANY><!ELEMENT b (a?)><!ATTLIST a i ID "
                               "#IMPLIED xmlns:xi CDATA #FIXED "
                               "'http://www.w3.org/2001/XInclude'>]><a>" +
                                   input.substr(0, cut) + "</a>"));
}
