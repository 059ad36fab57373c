#include <gmock/gmock.h>

#include "support/expect_sgml.hpp"

namespace dtdcheck::core {
namespace {

TEST(SgmlReader, ReadsShortTags) {
  expect_sgml(
      "<!ELEMENT r - O (p+)><!ELEMENT p - O (#PCDATA|e)*><!ELEMENT e - - (#PCDATA)><!ATTLIST p k "
      "(x|y) x n CDATA #IMPLIED>",
      {{"<r<p Y n=a.1>a<>b</><p><e/c/ d/ <e>f</e</p>", "valid"},
       {"<r><p>a < b & c </ d <! e", "valid"},
       {"<r><p n=a%b>", "syntax-error"},
       {"<r><p z>", "bad-attribute-value"},
       {"<r><p x k=y>", "syntax-error"},
       {"<r><p></p n>", "syntax-error"}});
}

TEST(SgmlReader, ReadsDeclaredContentAndMarkedSections) {
  expect_sgml(
      "<!ELEMENT r - O (c|d)*><!ELEMENT c - - CDATA><!ELEMENT d - - RCDATA><!ENTITY close "
      "'</d>'><!ENTITY open '<c>'><!ENTITY % off 'IGNORE'>",
      {{"<r><c><x>&no; </ ]]></c><d><x>&close;</d>", "valid"},
       {"<r><c></x></c>", "unexpected-end-tag"},
       {"<r><d>&no;</d>", "undeclared-entity"},
       {"<r><![ %off; [ x <![CDATA[ ]]> ]]><![ TEMP [ <c></c> ]]><!-- a -- -- b --><!><?p>",
        "valid"},
       {"<r><![CDATA[ ]]>", "unexpected-text"},
       {"<r><![RCDATA[x]]>", "unexpected-text"},
       {"<r>]]>", "syntax-error"},
       {"<r><![[", "syntax-error"},
       {"<r><!-- a -- b -->", "syntax-error"},
       {"<r>&open;</c>", "syntax-error"}});
}

TEST(SgmlReader, DeclaredContentCannotOutliveItsEntityEvenAtTheEnd) {
  expect_sgml("<!ELEMENT r - O (c)><!ELEMENT c - O RCDATA><!ENTITY open '<c>'>",
              {{"<r>&open;", "syntax-error"}});
}

}  // namespace
}  // namespace dtdcheck::core
