#include <gtest/gtest.h>

#include "support/models.hpp"
#include "support/naive.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

using DocumentCases = std::initializer_list<std::pair<const char*, const char*>>;

Report with_letters(const std::string& declarations, const std::string& body) {
  return Sandbox().validate(
      "<!DOCTYPE r [<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY><!ELEMENT d EMPTY>" +
      declarations + "]>" + body);
}

TEST(Validator, AgreesWithTheNaiveMatcherEvenOnAmbiguousModels) {
  const Dice dice = seeded_dice(5);
  for (std::size_t i = 0; i < 600; ++i) {
    const Particle model = as_group(random_model(dice, 2 + i % 6, 3, false));
    std::string letters;
    std::string children;
    for (std::size_t length = dice(6); length > 0; --length)
      children += std::string("<") + (letters += static_cast<char>('a' + dice(3))).back() + "/>";
    const Report report =
        with_letters("<!ELEMENT r " + show(model) + ">", "<r>" + children + "</r>");
    ASSERT_EQ(report.verdict == Verdict::Valid, NaiveModel(model).accepts(word_from(letters)))
        << show(model) << " on " << letters;
  }
}

TEST(Validator, OneMistakeGivesOneError) {
  for (const auto& [children, expected] :
       DocumentCases{{"<a/><c/><d/>", "unexpected-element"},
                     {"<a/><a/><b/><c/><d/>", "unexpected-element"},
                     {"<b/><a/><c/><d/>", "unexpected-element"},
                     {"<a/><d/><c/><d/>", "unexpected-element"},
                     {"<a/><bb/><c/><d/>", "undeclared-element"},
                     {"<a/>one &amp; two<b/><c/><d/>", "unexpected-text"},
                     {"<a/>one <r><a/><b/><c/><d/></r> two<b/><c/><d/>", "unexpected-text"},
                     {"<a/>", "missing-element"}}) {
    EXPECT_EQ(
        errors_of(with_letters("<!ELEMENT r (a,b,c,d)>", std::string("<r>") + children + "</r>")),
        expected)
        << children;
  }
}

TEST(Validator, TellsWhiteSpaceFromText) {
  const std::string declarations =
      "<!ELEMENT r (a*)><!ENTITY space '&#32;'><!ENTITY reference '&#38;#32;'><!ENTITY none ''>";
  EXPECT_EQ(errors_of(with_letters(declarations, "<r> &space;&none;<!-- --><?p?><a></a>\r\n</r>")),
            "valid");
  for (const char* content :
       {"&#32;", "&reference;", "<![CDATA[]]>", "<a> </a>", "<a><!-- --></a>", "<a>&none;</a>"}) {
    EXPECT_EQ(errors_of(with_letters(declarations, std::string("<r>") + content + "</r>")),
              "unexpected-text")
        << content;
  }
}

TEST(Validator, ChecksAttributes) {
  const std::string declarations =
      R"(<!ELEMENT r ANY><!NOTATION png SYSTEM ''><!ENTITY pic SYSTEM 'p' NDATA png><!ENTITY t 'x'>
<!ATTLIST a i ID #IMPLIED r IDREFS #IMPLIED e ENTITY #IMPLIED k (x|y) 'x' n NMTOKEN #IMPLIED f CDATA #FIXED 'p q'>
<!ATTLIST b need CDATA #REQUIRED><!ATTLIST c to IDREF 'top'>)";
  for (const auto& [children, expected] : DocumentCases{
           {"<a r=' v\n w ' k=' &t; ' e='pic' n='1' f='p\tq'/><a i='v'/><a i=' w'/>", "valid"},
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

TEST(Validator, ChecksTheStandaloneDeclaration) {
  Sandbox sandbox;
  sandbox.add("r.dtd", "<!ELEMENT r (r?)><!ATTLIST r k NMTOKEN 'x'><!ENTITY e ''>");
  for (const auto& [body, expected] : DocumentCases{{"<r k='x'/>", "valid"},
                                                    {"<r/>", "not-standalone"},
                                                    {"<r k=' x'/>", "not-standalone"},
                                                    {"<r k='x'> </r>", "not-standalone"},
                                                    {"<r k='x'>&e;</r>", "bad-entity-reference"}}) {
    EXPECT_EQ(errors_of(sandbox.validate(
                  std::string("<?xml version='1.0' standalone='yes'?><!DOCTYPE r SYSTEM 'r.dtd'>") +
                  body)),
              expected)
        << body;
  }
}

TEST(Validator, PointsIntoEntities) {
  Sandbox sandbox;
  sandbox.add("part.xml", "<?xml encoding='UTF-8'?>\n  <x/>&inner;");
  EXPECT_EQ(
      places_of(sandbox.validate("<!DOCTYPE r [<!ELEMENT r ANY>\r\n<!ENTITY inner '&#233;\r\n "
                                 "<y/>'><!ENTITY part SYSTEM 'part.xml'>]><r>&part;</r>")),
      "part.xml:2:3 undeclared-element, doc.xml:3:2 undeclared-element");
}

TEST(Validator, MaxErrorsNeverChangesTheVerdict) {
  Sandbox sandbox;
  sandbox.options.load.read.max_errors = 1;
  const std::string start = "<!DOCTYPE r [<!ELEMENT r ANY>]><r><x/><x/><x/>";
  EXPECT_EQ(sandbox.validate(start + "</r>").omitted_errors, 2);
  EXPECT_EQ(errors_of(sandbox.validate(start + "</q>")), "syntax-error");
  EXPECT_EQ(errors_of(sandbox.lint("<!ELEMENT a ANY><!ELEMENT a ANY><!ELEMENT>")), "syntax-error");
}

}  // namespace
}  // namespace dtdcheck::core
