#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(Productions, ChecksXmlSyntax) {
  for (const char* dtd : {"<!ELEMENT a (b,c|d)>",
                          "<!ELEMENT a ()>",
                          "<!ELEMENT a(b)>",
                          "<!ELEMENT a (b) *>",
                          "<!ELEMENT a (b|#PCDATA)*>",
                          "<!ELEMENT a (#PCDATA)+>",
                          "<!ELEMENT a (b&c)>",
                          "<!element a ANY>",
                          "<!ATTLIST a b CDATA>",
                          "<!ATTLIST a b NUMBER #IMPLIED>",
                          "<!ATTLIST a b CDATA '<'>",
                          "<!ENTITY a '&'>",
                          "<!ENTITY a '&#0;'>",
                          "<!ENTITY a PUBLIC 'x'>",
                          "<!ENTITY % a SYSTEM 'x' NDATA n>",
                          "<!NOTATION n PUBLIC '{'>",
                          "<!-- a -- b -->",
                          "<![MAYBE[]]>",
                          "<![INCLUDE[",
                          "]]>",
                          "<?xml version='1.0'?>",
                          "<!ENTITY % a '<!ELEMENT a'>%a;"}) {
    EXPECT_EQ(errors_of(Sandbox().lint(dtd)), "syntax-error") << dtd;
  }
}

}  // namespace
}  // namespace dtdcheck::core
