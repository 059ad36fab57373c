#include <gmock/gmock.h>

#include "support/expect_sgml.hpp"

namespace dtdcheck::core {
namespace {

TEST(SgmlEntities, ReadsEachKindOfEntity) {
  const std::string declarations =
      "<!ELEMENT r - O (p*)><!ELEMENT p - O (#PCDATA)><!ENTITY c CDATA '<x>'><!ENTITY s SDATA "
      "'[s]'><!ENTITY i PI 'i'><!ENTITY e SYSTEM 'part.sgm'><!ENTITY sub SYSTEM 's' SUBDOC>";
  expect_sgml(declarations, {{"<r>&i\n&e &c;&s&#65 &#RE;", "valid"},
                             {"<r>&s;", "unexpected-text"},
                             {"<r><p>&C;", "undeclared-entity"},
                             {"<r><p>&#x41;", "syntax-error"},
                             {"<r><p>&sub;", "unsupported-feature"}});
  expect_sgml(declarations + "<!ENTITY #DEFAULT SDATA '?'>", {{"<r><p>&anything;", "valid"}});
}

TEST(SgmlEntities, AnAttributeValueMayComeFromAFile) {
  expect_sgml(
      "<!ELEMENT r - O EMPTY><!ATTLIST r a CDATA #FIXED '<p>outside'><!NOTATION n SYSTEM><!ENTITY "
      "e "
      "SYSTEM 'part.sgm'><!ENTITY data SYSTEM 'part.sgm' CDATA n><!ENTITY gone SYSTEM 'gone'>",
      {{"<r a='&e;'>", "valid"},
       {"<r a='&e;&e;'>", "bad-attribute-value"},
       {"<r a='&data;'>", "bad-entity-reference"},
       {"<r a='&gone;'>", "unresolved-identifier"}});
}

TEST(XmlEntities, PointsIntoEntities) {
  Sandbox sandbox;
  sandbox.add("part.xml", "<?xml encoding='UTF-8'?>\n  <x/>&inner;");
  EXPECT_EQ(
      places_of(sandbox.validate("<!DOCTYPE r [<!ELEMENT r ANY>\r\n<!ENTITY inner '&#233;\r\n "
                                 "<y/>'><!ENTITY part SYSTEM 'part.xml'>]><r>&part;</r>")),
      "part.xml:2:3 undeclared-element, doc.xml:3:2 undeclared-element");
}

}  // namespace
}  // namespace dtdcheck::core
