#include <gtest/gtest.h>

#include "support/follow.hpp"
#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

constexpr const char* kListProlog =
    "<!DOCTYPE r [<!ELEMENT r (title, sec*, list?)><!ELEMENT title (#PCDATA | m:b)*><!ELEMENT m:b "
    "(#PCDATA)>"
    "<!ELEMENT sec (title, sec*)><!ELEMENT list (item+)><!ELEMENT item (#PCDATA)><!ATTLIST r "
    "xml:lang (en | de) #IMPLIED>]>\n";

TEST(ContentGuesses, MendOneMistake) {
  for (const auto& [wrong, right] :
       Cases{{"<r><list><item/></list><title/></r>", "<r><title/><list><item/></list></r>"},
             {"<r><sec><title/></sec></r>", "<r><title></title><sec><title/></sec></r>"},
             {"<r/>", "<r><title></title></r>"},
             {"<r><title/><item>1</item><item/></r>",
              "<r><title/><list><item>1</item><item/></list></r>"},
             {"<r>words</r>", "<r><title>words</title></r>"},
             {"<r><title><item>kept</item></title></r>", "<r><title>kept</title></r>"},
             {"<r><Title>x</Title></r>", "<r><title>x</title></r>"},
             {"<r><title><b>x</b></title></r>", "<r><title><m:b>x</m:b></title></r>"},
             {"<r lang='en'><title/></r>", "<r xml:lang='en'><title/></r>"},
             {"<r xml:lang='EN'><title/></r>", "<r xml:lang='en'><title/></r>"},
             {"<r xml:lang=en><title/></r>", "<r xml:lang=\"en\"><title/></r>"},
             {"<r xml:lang='en><title/></r>", "<r xml:lang='en'><title/></r>"},
             {"<r><title>a&nbsp;b</title></r>", "<r><title>a&#160;b</title></r>"},
             {"<r><title>R&D</title></r>", "<r><title>R&amp;D</title></r>"},
             {"<r><title>a &lt b</title></r>", "<r><title>a &lt; b</title></r>"},
             {"<r><title>a < b</title></r>", "<r><title>a &lt; b</title></r>"},
             {"<r><title>x</titel></r>", "<r><title>x</title></r>"},
             {"<r><titel>x</title></r>", "<r><title>x</title></r>"},
             {"<r><title>x<title></r>", "<r><title>x</title></r>"},
             {"<r><title><m:b>x</title></m:b></r>", "<r><title><m:b>x</m:b></title></r>"},
             {"<r><title>x<sec><title/></sec></r>", "<r><title>x</title><sec><title/></sec></r>"},
             {"<r><title/>\n <sec><title/>\n  <sec><title/>\n  <sec><title/></sec>\n </sec>\n</r>",
              "<r><title/>\n <sec><title/>\n  <sec><title/></sec>\n  <sec><title/></sec>\n "
              "</sec>\n</r>"}}) {
    Sandbox sandbox = advising();
    EXPECT_EQ(mended(sandbox.validate(kListProlog + std::string(wrong)), sandbox, "doc.xml"),
              kListProlog + std::string(right));
  }
}

TEST(ContentGuesses, EverySuggestionLeavesFewerErrorsAndAllTheText) {
  const Dice dice = seeded_dice(12);
  constexpr std::array kParts{"<title>#</title>",
                              "<sec><title>#</title></sec>",
                              "<item>#</item>",
                              "<list/>",
                              "#",
                              "<sec/>"};
  std::size_t followed = 0;
  for (int round = 0; round < 60; ++round) {
    std::string document = kListProlog + std::string("<r>");
    for (std::size_t count = dice(6); count > 0; --count)
      document += kParts.at(dice(kParts.size()));
    document += "</r>";
    const Report report = advising().validate(document);
    for (const Diagnostic& error : report.diagnostics) {
      if (error.suggestions.empty()) continue;
      Sandbox sandbox = advising();
      follow(error.suggestions.front(), sandbox.add("doc.xml", document));
      const std::string result = sandbox.files.contents.at("doc.xml");
      ASSERT_LT(sandbox.validate(result).diagnostics.size(), report.diagnostics.size()) << result;
      ASSERT_EQ(std::ranges::count(result, '#'), std::ranges::count(document, '#')) << result;
      ++followed;
    }
  }
  EXPECT_GT(followed, 40);
}

}  // namespace
}  // namespace dtdcheck::core
