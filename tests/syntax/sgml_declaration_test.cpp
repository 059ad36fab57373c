#include <gmock/gmock.h>

#include "support/expect_sgml.hpp"

namespace dtdcheck::core {
namespace {

TEST(SgmlDeclaration, FollowsItsDeclaration) {
  const std::string naming =
      R"(LCNMSTRT "" UCNMSTRT "" LCNMCHAR "_" UCNMCHAR "_" NAMECASE GENERAL NO ENTITY YES)";
  const std::string dtd = "<!ELEMENT r - O (#PCDATA|a_b)*><!ELEMENT a_b - O EMPTY><!ENTITY e 'x'>";
  expect_sgml(dtd,
              {{"<r><a_b>&E;&#x41;</r>", "valid"},
               {"<r><A_B></r>", "undeclared-element"},
               {"<r>", "missing-tag"},
               {"<r//", "syntax-error"},
               {"<r>é</r>", "bad-encoding"},
               {"<r>&#300;</r>", "syntax-error"}},
              sgml_declaration(naming, R"(HCRO "&#38;#x")", "OMITTAG NO SHORTTAG NO"));
  expect_sgml(dtd,
              {{"<r>text", "valid"},
               {"<r><?p?>", "unsupported-feature"},
               {"<r><(x)y>", "unsupported-feature"},
               {"<r><!USELINK x>", "unsupported-feature"}},
              sgml_declaration(naming, R"(PIC "?>")",
                               "DATATAG YES OMITTAG YES RANK YES SHORTTAG YES CONCUR YES 1"));
  expect_sgml(dtd, {{"<r>", "syntax-error"}},
              sgml_declaration(naming, "", "OMITAG NO SHORTTAG YES"));
  expect_sgml(dtd, {{"<r>", "syntax-error"}},
              sgml_declaration(naming, "", "OMITTAG N0 SHORTTAG YES"));
  expect_sgml(dtd, {{"<r>", "unsupported-feature"}},
              sgml_declaration(naming, "", "OMITTAG YES SHORTTAG YES EMPTYNRM YES"));
  expect_sgml("<!element r - O ANY>", {{"<r>", "syntax-error"}},
              sgml_declaration(naming, "", "OMITTAG YES SHORTTAG YES"));
  expect_sgml("<!ELEMENT r 1 - O ANY>", {{"<r1>", "unsupported-feature"}});
  expect_sgml("<!ELEMENT r - O ([a, 'x'])>", {{"<r>", "unsupported-feature"}});
}

std::string declaration_with(std::string_view functions, std::string_view features) {
  std::string text = sgml_declaration("NAMECASE GENERAL YES ENTITY NO", "",
                                      "OMITTAG YES SHORTTAG YES " + std::string(features));
  return text.insert(text.find("NAMING"), std::string(functions) + " ");
}

TEST(SgmlDeclaration, AddsSeparators) {
  const std::string dtd =
      "<!ELEMENT\fr - O (a\f|\fb)+>\f<![\fTEMP\f[<!ELEMENT (a|b) - O (#PCDATA)>]]><!-- c --\f>"
      "<!ATTLIST a n NAMES #IMPLIED>";
  expect_sgml(dtd,
              {{"\f<r>\f<a\fn\f=\f'x\fy'\f>\f</a\f>&#FF;<a n=x\f></r>\f", "valid"},
               {"<r>\v<a>", "unexpected-text"}},
              declaration_with("FF SEPCHAR 12", "") + "\f");
  expect_sgml("<!ELEMENT r - O ANY>", {{"<r>\f", "unsupported-feature"}},
              declaration_with("FF MSOCHAR 12", ""));
}

TEST(SgmlDeclaration, LetsTheCatalogSupplyTheDoctype) {
  Sandbox sandbox;
  sandbox.add("r.dtd", "<!ELEMENT r - O (a)><!ELEMENT a O O (#PCDATA)>")
      .add("main.cat", "DOCTYPE r r.dtd SGMLDECL main.dcl");
  sandbox.options.search.catalogs = {"main.cat"};
  const auto under = [&](std::string_view features, const std::string& document) {
    return errors_of(
        sandbox.add("main.dcl", declaration_with("", features)).validate(document, "a.sgml"));
  };
  EXPECT_EQ(under("IMPLYDEF DOCTYPE YES ELEMENT NO", "<!-- c --><R>x"), "valid");
  EXPECT_EQ(under("IMPLYDEF DOCTYPE YES ELEMENT NO", "<r>x<a>"), "unexpected-element");
  EXPECT_EQ(under("IMPLYDEF DOCTYPE YES ELEMENT NO", "<a>x"), "unresolved-identifier");
  EXPECT_EQ(under("IMPLYDEF DOCTYPE YES ELEMENT ANYOTHER", "<r>x"), "unsupported-feature");
  EXPECT_EQ(under("IMPLYDEF DOCTYPE NO", "<r>x"), "no-dtd");
}

TEST(SgmlDeclaration, MayStartADtd) {
  const std::string dtd =
      "<!-- c -->" +
      sgml_declaration("NAMECASE GENERAL NO ENTITY NO", "", "OMITTAG YES SHORTTAG NO") +
      "<!DOCTYPE r [<!ELEMENT r - O (R)><!ELEMENT R - O EMPTY>]>";
  Sandbox sandbox;
  EXPECT_EQ(errors_of(sandbox.lint(dtd)), "valid");
  const Checker checker(sandbox.files, sandbox.options);
  EXPECT_EQ(errors_of(checker.lint(checker.input("main.dtd"))), "valid");
  const std::string folding =
      dtd.substr(0, dtd.find("GENERAL NO")) + "GENERAL YES" + dtd.substr(dtd.find(" ENTITY NO"));
  EXPECT_EQ(errors_of(checker.lint({"main.dtd", [&] { return stream_of(folding); }})),
            "duplicate-element");
  sandbox.options.load.dtd = "main.dtd";
  EXPECT_EQ(errors_of(sandbox.validate("<r><R>", "a.sgml")), "valid");
  EXPECT_EQ(errors_of(sandbox.validate("<r><R</r>", "a.sgml")), "syntax-error");
}

TEST(SgmlDeclaration, FindsItsDeclarationInACatalogOrAnOption) {
  Sandbox sandbox;
  sandbox.add("r.dtd", "<!ELEMENT r - O ANY>")
      .add("strict.dcl",
           sgml_declaration("NAMECASE GENERAL YES ENTITY NO", "", "OMITTAG NO SHORTTAG YES"));
  sandbox.options.search.catalogs = {"main.cat"};
  const auto with_entry = [&](const std::string& entry) {
    return errors_of(sandbox.add("main.cat", "PUBLIC r r.dtd " + entry)
                         .validate("<!DOCTYPE r PUBLIC 'r'><r>", "a.sgml"));
  };
  EXPECT_EQ(with_entry("DTDDECL other strict.dcl"), "valid");
  EXPECT_EQ(with_entry("DTDDECL r strict.dcl"), "missing-tag");
  EXPECT_EQ(with_entry("SGMLDECL strict.dcl"), "missing-tag");
  sandbox.options.load.sgml_declaration = "strict.dcl";
  EXPECT_EQ(with_entry(""), "missing-tag");
}

}  // namespace
}  // namespace dtdcheck::core
