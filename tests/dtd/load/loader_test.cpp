#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(Loader, SgmlNeedsPositiveEvidence) {
  EXPECT_EQ(Sandbox().lint("<!ENTITY % o '- O'><!ELEMENT a %o; EMPTY>").syntax, Syntax::Sgml);
  EXPECT_EQ(Sandbox().lint("<!ELEMENT a - O (b c)>").syntax, Syntax::Sgml);
  EXPECT_EQ(Sandbox().lint("<!ELEMENT a EMPTY><!ELEMENT b - O EMPTY>").syntax, Syntax::Xml);
  EXPECT_EQ(Sandbox().lint("<?xml encoding='UTF-8'?><!ELEMENT a - O EMPTY>").syntax, Syntax::Xml);
  const std::string document = "<!DOCTYPE a [<!ELEMENT a - O ANY>]><a>";
  EXPECT_EQ(Sandbox().validate(document, "a.txt").syntax, Syntax::Sgml);
  EXPECT_EQ(Sandbox().validate(document, "a.xml").syntax, Syntax::Xml);
  EXPECT_EQ(
      Sandbox().validate(R"(<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN">)", "a.html").syntax,
      Syntax::Sgml);
  EXPECT_EQ(
      Sandbox()
          .validate(R"(<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.1//EN" "x"><html/>)", "a.html")
          .syntax,
      Syntax::Xml);
}

TEST(Loader, Html4HasItsOwnNamesAndReferencesWithoutAnSgmlDeclaration) {
  Sandbox sandbox;
  sandbox.add("h.dtd", "<!ELEMENT html O O (#PCDATA)><!ATTLIST html id ID #IMPLIED>");
  const auto errors_with = [&](const std::string& version) {
    return errors_of(sandbox.validate("<!DOCTYPE html PUBLIC '-//W3C//DTD HTML " + version +
                                          "//EN' 'h.dtd'><html id='a_b:c'>&#xA0;",
                                      "a.html"));
  };
  EXPECT_EQ(errors_with("4.01"), "valid");
  EXPECT_NE(errors_with("3.2"), "valid");
}

TEST(Loader, AnInstructionEndsAsItsSyntaxSays) {
  const Report xml = Sandbox().lint("<?note a > b?><!DOCTYPE a [<!ELEMENT a EMPTY>]><a/>", "a.xml");
  EXPECT_EQ(errors_of(xml), "valid");
  const Report sgml = Sandbox().lint("<?note><!DOCTYPE a [<!ELEMENT a - O EMPTY>]><a>", "a.sgml");
  EXPECT_EQ(errors_of(sgml), "valid");
}

}  // namespace
}  // namespace dtdcheck::core
