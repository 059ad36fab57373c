#include <gtest/gtest.h>

#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

TEST(DeclarationGuesses, MendOneSlip) {
  const std::string rest =
      "\n<!-- More. -->\n<!ELEMENT a EMPTY><!ELEMENT bold EMPTY><!ENTITY z \"z\">";
  for (const auto& [wrong, right] :
       Cases{{"<!ELEMENT r (a bold)>", "<!ELEMENT r (a, bold)>"},
             {"<!ELEMENT r (r | a bold)>", "<!ELEMENT r (r | a | bold)>"},
             {"<!ELEMENT r (a | bold, a, a)>", "<!ELEMENT r (a , bold, a, a)>"},
             {"<!ELEMENT r (a, bold,)>", "<!ELEMENT r (a, bold)>"},
             {"<!ELEMENT r (a, (bold)>", "<!ELEMENT r (a, (bold))>"},
             {"<!ELEMENT r (a))>", "<!ELEMENT r (a)>"},
             {"<!ELEMENT r (#PCDATA | a*>", "<!ELEMENT r (#PCDATA | a)*>"},
             {"<!ELEMENT r (#PCDATA | a)>", "<!ELEMENT r (#PCDATA | a)*>"},
             {"<!ELEMENT r (PCDATA)>", "<!ELEMENT r (#PCDATA)>"},
             {"<!ELEMENT r a, bold>", "<!ELEMENT r (a, bold)>"},
             {"<!ELEMENT r (blod, a, blod)>", "<!ELEMENT r (bold, a, bold)>"},
             {"<!ELEMENT r ANY", "<!ELEMENT r ANY>"},
             {"<!ELEMNT r ANY>", "<!ELEMENT r ANY>"},
             {"<ELEMENT r ANY>", "<!ELEMENT r ANY>"},
             {"<!ATTLIST a x CDATA y ID #IMPLIED>", "<!ATTLIST a x CDATA #IMPLIED y ID #IMPLIED>"},
             {"<!ATTLIST a x #IMPLIED>", "<!ATTLIST a x CDATA #IMPLIED>"},
             {"<!ATTLIST a x (y | n) y>", "<!ATTLIST a x (y | n) \"y\">"},
             {"<!ATTLIST a x CDATA required>", "<!ATTLIST a x CDATA #REQUIRED>"},
             {"<!ENTITY e \"text>", "<!ENTITY e \"text\">"},
             {"<!ENTITY e \"text'>", "<!ENTITY e \"text\">"},
             {"<!-- Ours.\n<!ELEMENT r ANY>", "<!-- Ours. -->\n<!ELEMENT r ANY>"}}) {
    Sandbox sandbox = advising();
    EXPECT_EQ(mended(sandbox.lint(wrong + rest), sandbox, "main.dtd"), right + rest);
  }
}

}  // namespace
}  // namespace dtdcheck::core
