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
