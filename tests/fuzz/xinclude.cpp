// XInclude, with the scanner against the libxml2 reader. A NUL ends the document and starts
// part.xml.
#include "fuzz/fuzz.hpp"
#include "support/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dtdcheck::core;
  Sandbox sandbox = fuzz_sandbox();
  sandbox.options.load.syntax = Syntax::Xml;
  sandbox.options.reader.xinclude = true;
  sandbox.options.finds_causes = size % 8 == 0;
  const std::string text = fuzz_text(data, size);
  const std::size_t cut = std::min(text.find('\0'), text.size());
  sandbox.add("part.xml",
              cut == text.size() ? "<b xml:id='b'><a i='a'/>text</b>" : text.substr(cut + 1));
  abort_on(reader_disagreement(sandbox,
                               "<!DOCTYPE a [<!ELEMENT a ANY><!ELEMENT b (a?)><!ATTLIST a i ID "
                               "#IMPLIED xmlns:xi CDATA #FIXED "
                               "'http://www.w3.org/2001/XInclude'>]><a>" +
                                   text.substr(0, cut) + "</a>"));
  return 0;
}
