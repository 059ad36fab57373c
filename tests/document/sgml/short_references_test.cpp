#include <gmock/gmock.h>

#include "support/expect_sgml.hpp"

namespace dtdcheck::core {
namespace {

TEST(ShortReferences, ReadsShortReferences) {
  expect_sgml(
      R"(<!ELEMENT r - O (p+)><!ELEMENT p - - (#PCDATA)><!ENTITY split '</p><p>'><!ENTITY end ENDTAG 'p'><!SHORTREF m "&#RS;B&#RE;" split "-" end><!USEMAP m p>)",
      {{"<r><p>a -- b\r\n \t\r\nc-", "valid"},
       {"<r><p>a-b", "unexpected-text"},
       {"<r><p><!USEMAP #EMPTY>a-b</p>", "valid"},
       {"<r><p><!USEMAP n></p>", "bad-short-reference"}});
  expect_sgml(
      R"(<!ELEMENT r - O (#PCDATA)><!ENTITY bad '<x>'><!SHORTREF m "&#RS;" bad><!USEMAP m r>)",
      {{"<r>a\n", "valid"}, {"<r>a\nb", "undeclared-element"}});
}

TEST(ShortReferences, AnImpliedRootBringsItsMap) {
  expect_sgml(
      "<!ELEMENT r O O (p+)><!ELEMENT p - O (#PCDATA)><!ENTITY p STARTTAG 'p'><!SHORTREF m '*' "
      "p><!USEMAP m r>",
      {{"* one * two", "valid"}, {"<!-- c --> * one", "valid"}, {"one", "unexpected-text"}});
}

TEST(ShortReferences, OnlyTheDeclarationsShortReferencesCompete) {
  const std::string dtd =
      "<!ELEMENT r - O (#PCDATA, p)><!ELEMENT p - O (#PCDATA)><!ENTITY p STARTTAG 'p'><!SHORTREF m "
      "'-' p><!USEMAP m r>";
  const auto with = [](const char* delimiters) {
    return sgml_declaration("NAMECASE GENERAL YES ENTITY NO", delimiters,
                            "OMITTAG YES SHORTTAG YES");
  };
  expect_sgml(dtd, {{"<r>a--b", "missing-element"}}, with("SHORTREF SGMLREF"));
  expect_sgml(dtd, {{"<r>a--b", "unexpected-element"}, {"<r>a-+b", "valid"}},
              with("SHORTREF NONE '-'"));
  expect_sgml(dtd, {{"<r>a-+b", "missing-element"}}, with("SHORTREF SGMLREF '-+'"));
}

}  // namespace
}  // namespace dtdcheck::core
