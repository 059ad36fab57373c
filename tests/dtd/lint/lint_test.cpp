#include <gtest/gtest.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

struct RuleCase {
  Rule rule;
  const char* fires;
  const char* stays_silent;
};

bool fires(Rule rule, const std::string& dtd) {
  Sandbox sandbox;
  sandbox.options.rules.enabled = {rule};
  sandbox.options.rules.roots = {"r"};
  const Report report = sandbox.lint(dtd);
  EXPECT_LE(report.verdict, Verdict::Invalid) << dtd;
  return std::ranges::count(report.diagnostics, rule, &Finding::rule) > 0;
}

TEST(Lint, EachRuleFiresAndStaysSilentWhereItShould) {
  using enum Rule;
  for (const RuleCase& test : std::initializer_list<RuleCase>{
           {UndeclaredChild, "<!ELEMENT r (a?)>", "<!ELEMENT r - - (r?) -(a)>"},
           {UndeclaredChild, "<!ELEMENT r - - ANY +(a)>",
            "<!-- dtdcheck: ignore undeclared-child: see the driver --><!ELEMENT r (a?)>"},
           {UndeclaredChild,
            "<!-- dtdcheck: ignore undeclared-child --><![IGNORE[<!ELEMENT q (a?)>]]><!ELEMENT r "
            "(a?)>",
            "<!ELEMENT r (r?)>"},
           {AttlistWithoutElement, "<!ATTLIST a x CDATA #IMPLIED>",
            "<!ATTLIST a x CDATA #IMPLIED><!ELEMENT a ANY>"},
           {UnsatisfiableElement, "<!ELEMENT r (a)><!ELEMENT a (r+)>",
            "<!ELEMENT r (a)><!ELEMENT a (r|b)><!ELEMENT b EMPTY>"},
           {UnsatisfiableElement, "<!ELEMENT r (a)>", "<!ELEMENT r (a*)>"},
           {UnsatisfiableElement,
            "<!ELEMENT r - - (a) -(b)><!ELEMENT a - - (b)><!ELEMENT b - O EMPTY>",
            "<!ELEMENT r - - (a) -(r)><!ELEMENT a - O EMPTY>"},
           {DuplicateAttribute, "<!ATTLIST r x CDATA #IMPLIED><!ATTLIST r x ID #IMPLIED>",
            "<!ATTLIST r x CDATA #IMPLIED><!ATTLIST a x ID #IMPLIED>"},
           {IdrefWithoutId, "<!ELEMENT r ANY><!ATTLIST r x IDREF #IMPLIED>",
            "<!ELEMENT r ANY><!ATTLIST r x IDREF #IMPLIED i ID #IMPLIED>"},
           {PerniciousMixedContent, "<!ELEMENT r - O (#PCDATA | a+)>",
            "<!ELEMENT r - - (#PCDATA, (a, #PCDATA)*)>"},
           {UselessOmissionFlag, "<!ELEMENT r - - (a)><!ELEMENT a O O EMPTY>",
            "<!ELEMENT r O O (b?, a)><!ELEMENT a O O ANY>"},
           {UselessOmissionFlag, "<!ELEMENT r - - (a|b)><!ELEMENT a O O ANY>",
            "<!ELEMENT r - - ((b, a)|c)><!ELEMENT a O O ANY>"},
           {UselessOmissionFlag, "<!ELEMENT r O O ANY><!ATTLIST r x CDATA #REQUIRED>",
            "<!ELEMENT r - O ANY><!ATTLIST r x CDATA #REQUIRED>"},
           {UnknownRule, "<!-- dtdcheck: ignore undeclard-child -->",
            "<!-- dtdcheck: ignore undeclared-child until version 2 -->"},
           {UnreachableElement, "<!ELEMENT r EMPTY><!ELEMENT a (r)>",
            "<!ELEMENT r - - (#PCDATA) +(a)><!ELEMENT a - O EMPTY>"},
           {UnusedParameterEntity, "<!ENTITY % a ''>", "<!ENTITY % a ''>%a;"},
           {OverriddenEntity, "<!ENTITY % a ''><!ENTITY % a 'x'>",
            "<!ENTITY % a ''><!ENTITY a 'x'>"}}) {
    EXPECT_TRUE(fires(test.rule, test.fires)) << test.fires;
    EXPECT_FALSE(fires(test.rule, test.stays_silent)) << test.stays_silent;
  }
}

TEST(Lint, AnEntityThatHoldsItsOwnNameIsNotMisspelt) {
  Sandbox sandbox;
  sandbox.add("base.mod", "<!ENTITY % row 'row'><!ELEMENT %row; EMPTY>");
  const std::string base = "<!ENTITY % base SYSTEM 'base.mod'>%base;";
  EXPECT_EQ(places_of(sandbox.lint("<!ENTITY % raw 'raw'>" + base)), "");
  EXPECT_EQ(places_of(sandbox.lint("<!ENTITY % raw 'line'>" + base)),
            "main.dtd:1:12 misspelt-override");
}

}  // namespace
}  // namespace dtdcheck::core
