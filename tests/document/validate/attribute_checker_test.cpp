#include <gmock/gmock.h>

#include "support/expect_sgml.hpp"

namespace dtdcheck::core {
namespace {

TEST(SgmlAttributes, ChecksItsOwnAttributeTypes) {
  expect_sgml(
      "<!ELEMENT r - O (a|c)*><!ELEMENT (a|c) - - (#PCDATA)><!ATTLIST a n NUMBERS #IMPLIED t "
      "NUTOKEN #IMPLIED m NAME #IMPLIED i ID #IMPLIED to IDREF #CONREF><!ATTLIST c k CDATA "
      "#CURRENT>",
      {{"<r><a N='1 22' t=1x m=x1 i=Top></a><a to=TOP><c k=''></c><c></c>", "valid"},
       {"<r><a n=1x></a>", "bad-attribute-value"},
       {"<r><a t=x></a>", "bad-attribute-value"},
       {"<r><a m=a_b></a>", "syntax-error bad-attribute-value"},
       {"<r><a i=x></a><a i=X></a>", "duplicate-id"},
       {"<r><c></c>", "missing-attribute"},
       {"<r><a i=x to=x></a>", "unexpected-end-tag"}});
}

TEST(SgmlAttributes, AContentReferenceLeavesNothingForANotation) {
  expect_sgml(
      "<!NOTATION n SYSTEM><!ELEMENT r - O ANY><!ATTLIST r f NOTATION (n) n to CDATA #CONREF>",
      {{"<r to=x>", "valid"}, {"<r f=n>", "valid"}, {"<r f=n to=x>", "bad-attribute-value"}});
}

TEST(Attributes, ChecksAttributes) {
  const std::string declarations =
      R"(<!ELEMENT r ANY><!NOTATION png SYSTEM ''><!ENTITY pic SYSTEM 'p' NDATA png><!ENTITY t 'x'>
<!ATTLIST a i ID #IMPLIED r IDREFS #IMPLIED e ENTITY #IMPLIED k (x|y) 'x' n NMTOKEN #IMPLIED f CDATA #FIXED 'p q'>
<!ATTLIST b need CDATA #REQUIRED><!ATTLIST c to IDREF 'top'>)";
  for (const auto& [children, expected] :
       Cases{{"<a r=' v\n w ' k=' &t; ' e='pic' n='1' f='p\tq'/><a i='v'/><a i=' w'/>", "valid"},
             {"<a i='v'/><a i=' v '/>", "duplicate-id"},
             {"<a r='v w'/><a i='v'/>", "unknown-id"},
             {"<c/>", "unknown-id"},
             {"<a i='1'/>", "bad-attribute-value"},
             {"<a r=''/>", "bad-attribute-value"},
             {"<a e='t'/>", "bad-attribute-value"},
             {"<a k='z'/>", "bad-attribute-value"},
             {"<a n='x&#10;'/>", "bad-attribute-value"},
             {"<a f='p  q'/>", "bad-attribute-value"},
             {"<b/>", "missing-attribute"},
             {"<b nede=''/>", "undeclared-attribute"},
             {"<a xmlns='x'/>", "undeclared-attribute"}}) {
    EXPECT_EQ(errors_of(with_letters(declarations, std::string("<r>") + children + "</r>")),
              expected)
        << children;
  }
  EXPECT_EQ(errors_of(with_letters(declarations, "<a/>")), "wrong-root");
  EXPECT_EQ(errors_of(with_letters("<!ELEMENT r (#PCDATA|a|a)*>", "<r/>")), "duplicate-name");
}

}  // namespace
}  // namespace dtdcheck::core
