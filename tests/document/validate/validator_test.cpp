#include <gtest/gtest.h>

#include "support/models.hpp"
#include "support/naive.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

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

TEST(Validator, ChecksTheStandaloneDeclaration) {
  Sandbox sandbox;
  sandbox.add("r.dtd", "<!ELEMENT r (r?)><!ATTLIST r k NMTOKEN 'x'><!ENTITY e ''>");
  for (const auto& [body, expected] : Cases{{"<r k='x'/>", "valid"},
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

}  // namespace
}  // namespace dtdcheck::core
