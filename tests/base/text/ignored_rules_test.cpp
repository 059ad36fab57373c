#include <gtest/gtest.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

constexpr const char* kPageDtd =
    "<!DOCTYPE page [<!ELEMENT page (title, see*)><!ELEMENT title EMPTY><!ELEMENT see EMPTY>"
    "<!ELEMENT other EMPTY><!ATTLIST title id ID #IMPLIED kind (a | b) #IMPLIED>"
    "<!ATTLIST see to IDREF #REQUIRED><!ENTITY % none ''>%none;]>";

Report ignoring(const IgnoredRule& rule, const std::string& document, std::size_t max_errors = 0) {
  Sandbox sandbox;
  sandbox.options.rules.ignored.add(rule);
  sandbox.options.load.read.max_errors = max_errors;
  return sandbox.validate(document);
}

TEST(IgnoredRules, APatternIsMatchedAgainstTheNameThatTheErrorIsAbout) {
  using enum Rule;
  const std::vector<std::tuple<Rule, std::string, std::string>> cases{
      {UndeclaredElement, "x:meta", "<page><x:meta/><title/></page>"},
      {UnexpectedElement, "other", "<page><title/><other/></page>"},
      {UnexpectedText, "page", "<page><title/>words</page>"},
      {MissingElement, "page", "<page/>"},
      {WrongRoot, "title", "<title/>"},
      {UndeclaredAttribute, "xmlns:x", "<page xmlns:x='x'><title/></page>"},
      {MissingAttribute, "to", "<page><title/><see/></page>"},
      {BadAttributeValue, "kind", "<page><title kind='c'/></page>"},
      {UnknownId, "man.ls", "<page><title/><see to='man.ls'/></page>"},
      {UndeclaredEntity, "logo", "<page><title/>&logo;</page>"}};
  for (const auto& [rule, name, body] : cases) {
    SCOPED_TRACE(body);
    for (const std::string& pattern : {std::string(), name, "?" + name.substr(1, 1) + "*"}) {
      const Report report = ignoring({rule, pattern}, kPageDtd + body);
      EXPECT_EQ(errors_of(report), "valid");
      EXPECT_EQ(report.ignored_errors, 1U);
    }
    const Report other = ignoring({rule, upper(name)}, kPageDtd + body);
    EXPECT_EQ(errors_of(other), info(rule).name);
    EXPECT_EQ(other.ignored_errors, 0U);
  }
}

TEST(IgnoredRules, AnIgnoredErrorHidesNoOther) {
  using enum Rule;
  const std::vector<std::tuple<Rule, std::string, std::string>> cases{
      {UndeclaredElement, "<page><titel/></page>", "missing-element"},
      {UnexpectedText, "<page>words</page>", "missing-element"},
      {UnexpectedText, "<page><title/>words<other/></page>", "unexpected-element"},
      {UndeclaredAttribute, "<page><title id='a'/><see too='a'/></page>", "missing-attribute"},
      {WrongRoot, "<leaf/>", "undeclared-element"},
      {UnexpectedElement, "<page><title/><other/></pag>", "syntax-error"}};
  for (const auto& [rule, body, left] : cases)
    EXPECT_EQ(errors_of(ignoring({rule}, kPageDtd + body)), left) << body;
  EXPECT_EQ(errors_of(ignoring({UndeclaredEntity}, "<!DOCTYPE a [%gone;]><a/>")), "no-dtd");
  EXPECT_EQ(errors_of(ignoring({NoDtd}, "<a><b></a>")), "syntax-error");
}

TEST(IgnoredRules, TheLimitOnErrorsChangesNoCount) {
  const std::string body = "<page><title/>" + numbered("<see to='man{0}'/><see to='x{0}'/>", 20);
  for (const std::size_t max_errors : {0U, 1U, 5U}) {
    const Report report =
        ignoring({Rule::UnknownId, "man*"}, kPageDtd + body + "</page>", max_errors);
    EXPECT_EQ(report.ignored_errors, 20U);
    EXPECT_EQ(report.diagnostics.size() + report.omitted_errors, 20U);
    const Report of_dtd =
        ignoring({Rule::DuplicateElement, "a"},
                 "<!DOCTYPE a [" + repeat("<!ELEMENT a EMPTY>", 21) + "]><a/>", max_errors);
    EXPECT_EQ(of_dtd.verdict, Verdict::Valid);
    EXPECT_EQ(of_dtd.ignored_errors, 20U);
  }
}

TEST(IgnoredRules, LetterCaseDoesNotCountInSgml) {
  Sandbox sandbox;
  sandbox.options.rules.ignored.add({Rule::UnknownId, "man.*"});
  const Report report = sandbox.validate(
      "<!DOCTYPE see [<!ELEMENT see - O EMPTY><!ATTLIST see to IDREFS #REQUIRED>]>"
      "<see to='Man.ls guide'>",
      "doc.sgml");
  EXPECT_EQ(errors_of(report), "unknown-id");
  EXPECT_EQ(report.ignored_errors, 1U);
}

}  // namespace
}  // namespace dtdcheck::core
