#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

/// The same document in both syntaxes.
class InBothSyntaxes : public testing::TestWithParam<Syntax> {
 protected:
  InBothSyntaxes() {
    sandbox.options.load.syntax = GetParam();
    sandbox.options.load.read.max_errors = 10;
    limits.entity_expansion = 100'000;
  }

  Report check(const std::string& declarations, const std::string& body) {
    return sandbox.validate("<!DOCTYPE r [<!ELEMENT r ANY>" + declarations + "]>" + body);
  }

  Sandbox sandbox;
  Limits& limits = sandbox.options.load.read.limits;
};

MATCHER_P(StopsAt, option, "") {
  *result_listener << text_of(arg).substr(0, 500);
  return arg.verdict == Verdict::Unchecked && arg.diagnostics.size() == 1 &&
         arg.diagnostics.front().message.ends_with(option);
}

std::string laughs(const std::string& leaf) {
  return numbered("<!ENTITY e{0} '&e{1};&e{1};'>", 40) + "<!ENTITY e40 '" + leaf + "'>";
}

TEST_P(InBothSyntaxes, EntityGrowthIsStopped) {
  for (const char* leaf : {"ha", "", "<r></r>"})
    EXPECT_THAT(check(laughs(leaf), "<r>&e0;</r>"), StopsAt("--max-entity-expansion"));
  EXPECT_THAT(check(laughs("ha") + "<!ATTLIST r a CDATA #IMPLIED>", "<r a='&e0;'></r>"),
              StopsAt("--max-entity-expansion"));
  EXPECT_THAT(
      check("<!ENTITY big '" + repeat("x", 2000) + "'>", "<r>" + repeat("&big;", 2000) + "</r>"),
      StopsAt("--max-entity-expansion"));
  EXPECT_THAT(sandbox.lint(numbered("<!ENTITY % e{0} '&#37;e{1};&#37;e{1};'>", 40) +
                           "<!ENTITY % e40 ''>%e0;"),
              StopsAt("--max-entity-expansion"));
  EXPECT_THAT(sandbox.lint("<!ENTITY % e0 'ha'>" + numbered("<!ENTITY % e{1} '%e{0};%e{0};'>", 40)),
              StopsAt("--max-entity-expansion"));
}

TEST_P(InBothSyntaxes, AnyNumberOfSmallReferencesPasses) {
  EXPECT_EQ(errors_of(check("<!ENTITY n 'noun (common)'>", "<r>" + repeat("&n;", 50'000) + "</r>")),
            "valid");
}

TEST_P(InBothSyntaxes, NestingIsStopped) {
  EXPECT_THAT(check(numbered("<!ENTITY e{0} '&e{1};'>", 200), "<r>&e0;</r>"),
              StopsAt("--max-entity-depth"));
  EXPECT_THAT(sandbox.lint("<!ELEMENT r " + repeat("(", 100'000)), StopsAt("--max-group-depth"));
  EXPECT_THAT(sandbox.lint(repeat("<![INCLUDE[", 1000)), StopsAt("--max-group-depth"));
  EXPECT_THAT(sandbox.lint(repeat("<![IGNORE[", 1000)), StopsAt("--max-group-depth"));
  EXPECT_EQ(
      errors_of(sandbox.lint("<!ELEMENT r " + repeat("(", 500) + "r?" + repeat(")", 500) + ">")),
      "valid");
}

TEST_P(InBothSyntaxes, DepthIsAdjustable) {
  const std::string deep = repeat("<r>", 20'000) + repeat("</r>", 20'000);
  limits.element_depth = 20'000;
  EXPECT_EQ(errors_of(check("", deep)), "valid");
  limits.element_depth = 19'999;
  EXPECT_THAT(check("", deep), StopsAt("--max-depth"));
}

TEST_P(InBothSyntaxes, LongTokensAreStoppedButLongTextIsNot) {
  limits.token_length = 1000;
  EXPECT_THAT(check("", "<r><!--" + repeat("x", 2000) + "--></r>"), StopsAt("--max-token-length"));
  EXPECT_THAT(check("<!ATTLIST r a CDATA #IMPLIED>", "<r a='" + repeat("x", 200'000) + "'></r>"),
              StopsAt("--max-token-length"));
  EXPECT_THAT(sandbox.lint("<!ENTITY a '" + repeat("x", 2000) + "'>"),
              StopsAt("--max-token-length"));
  EXPECT_EQ(errors_of(check("", "<r>" + repeat("x", 300'000) + "<b></b></r>")),
            "undeclared-element");
}

TEST_P(InBothSyntaxes, ALargeDtdIsStopped) {
  limits.dtd_size = 1000;
  EXPECT_THAT(sandbox.lint("<!ELEMENT r (" + repeat("r,", 2000) + "r)>"),
              StopsAt("--max-dtd-size"));
}

TEST_P(InBothSyntaxes, CyclesAreLocated) {
  EXPECT_EQ(places_of(check("\n<!ENTITY a '&b;'>\n<!ENTITY b 'x&a;'>", "<r>&a;</r>")),
            "doc.xml:3:14 bad-entity-reference");
  EXPECT_EQ(places_of(sandbox.lint("<!ENTITY % self SYSTEM 'main.dtd'>\n%self;")),
            "main.dtd:2:1 bad-entity-reference");
}

TEST_P(InBothSyntaxes, ManyAttributesAndErrorsAreChecked) {
  const std::string declarations = "<!ATTLIST r " + numbered("a{0} CDATA #REQUIRED ", 10'000) + ">";
  const std::string tag = "<r" + numbered(" a{0}='v'", 10'000);
  EXPECT_EQ(errors_of(check(declarations, tag + "></r>")), "valid");
  EXPECT_EQ(errors_of(check(declarations, tag + " b=''></r>")), "undeclared-attribute");
  EXPECT_EQ(errors_of(check(declarations, tag + " a7=''></r>")), "syntax-error");
  EXPECT_EQ(check(declarations, "<r>" + repeat("<r></r>", 999) + "</r>").omitted_errors,
            10'000'000 - 10);
}

INSTANTIATE_TEST_SUITE_P(Limits, InBothSyntaxes, testing::Values(Syntax::Xml, Syntax::Sgml),
                         [](const auto& test) { return std::string(name_of(test.param)); });

TEST(Limits, TooManyDifferentNamesAreStopped) {
  Sandbox sandbox;
  sandbox.options.load.read.limits.names = 1000;
  sandbox.options.load.read.max_errors = 1;
  EXPECT_THAT(
      sandbox.validate("<!DOCTYPE r [<!ELEMENT r ANY>]><r>" + numbered("<e{0}/>", 10'000) + "</r>"),
      StopsAt("--max-names"));
}

TEST(Limits, TooManyReadingsOfAnAllGroupAreStopped) {
  Sandbox sandbox;
  sandbox.options.load.read.limits.states = 50;
  sandbox.options.rules.ignored.add({Rule::AmbiguousModel});
  EXPECT_THAT(sandbox.validate("<!DOCTYPE r [<!ELEMENT r - O (a" + repeat("&a", 20) +
                                   ")><!ELEMENT a - O EMPTY>]><r><a><a><a>",
                               "a.sgml"),
              StopsAt("--max-states"));
}

TEST(Limits, AFullAutomatonIsRebuiltWithoutChangingTheVerdict) {
  Sandbox sandbox;
  sandbox.options.load.read.limits.states = 1;
  std::string start = "<!DOCTYPE r [<!ELEMENT r ((a|b)*,a" + repeat(",(a|b)", 10) +
                      ")><!ELEMENT a EMPTY><!ELEMENT b EMPTY>]><r>";
  for (unsigned i = 0; i < 2000; ++i) start += (i * i / 7) % 2 == 0 ? "<a/>" : "<b/>";
  EXPECT_EQ(errors_of(sandbox.validate(start + "<a/>" + repeat("<b/>", 10) + "</r>")), "valid");
  EXPECT_EQ(errors_of(sandbox.validate(start + repeat("<b/>", 11) + "</r>")), "missing-element");
}

TEST(Limits, ManyUsesOfLargeParameterEntitiesAreNotALoop) {
  const std::string dtd = "<!ENTITY % p0 'a'>" + numbered("<!ENTITY % p{1} '%p{0}; | n{0}'>", 60) +
                          numbered("<!ELEMENT e{0} (%p60;)*>", 1000);
  EXPECT_EQ(errors_of(Sandbox().lint(dtd)), "valid");
}

}  // namespace
}  // namespace dtdcheck::core
