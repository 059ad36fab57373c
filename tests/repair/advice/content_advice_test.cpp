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

TEST(ContentAdvice, RepairsOneMistake) {
  for (const auto& [wrong, right] :
       Cases{{"<r><list><item/></list><title/></r>", "<r><title/><list><item/></list></r>"},
             {"<r><sec><title/></sec></r>", "<r><title></title><sec><title/></sec></r>"},
             {"<r></r>", "<r><title></title></r>"},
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
    EXPECT_EQ(
        with_suggestion(sandbox.validate(kListProlog + std::string(wrong)), sandbox, "doc.xml"),
        kListProlog + std::string(right));
  }
}

TEST(ContentAdvice, AddsTheSmallestElementWhateverTheOrderOfAChoice) {
  for (const std::string model : {"(list | p)", "(p | list)"}) {
    const std::string prolog =
        "<!DOCTYPE list [<!ELEMENT list (item)><!ELEMENT p EMPTY><!ELEMENT item " + model + ">]>";
    Sandbox sandbox = advising();
    EXPECT_EQ(with_suggestion(sandbox.validate(prolog + "<list></list>"), sandbox, "doc.xml"),
              prolog + "<list><item><p/></item></list>");
  }
}

TEST(ContentAdvice, FollowingItEndsInAValidDocumentWithAllTheText) {
  const Dice dice = seeded_dice(12);
  constexpr std::array kParts{
      "<title>#</title>", "<sec><title>#</title></sec>", "<item>#</item>", "<list></list>", "#",
      "<sec></sec>"};
  std::size_t valid = 0;
  for (int round = 0; round < 200; ++round) {
    std::string document = kListProlog + std::string("<r>");
    for (std::size_t count = dice(5); count > 0; --count)
      document += kParts.at(dice(kParts.size()));
    document += "</r>";
    Sandbox sandbox = advising();
    std::string result = document;
    for (int turn = 0; turn < 4; ++turn)
      result = with_all_suggestions(sandbox.validate(result), sandbox, "doc.xml");
    const Report last = sandbox.validate(result);
    ASSERT_NE(last.verdict, Verdict::Malformed) << document;
    ASSERT_EQ(std::ranges::count(result, '#'), std::ranges::count(document, '#')) << document;
    ASSERT_EQ(with_all_suggestions(last, sandbox, "doc.xml"), result)
        << "it goes on for ever: " << document;
    valid += last.verdict == Verdict::Valid ? 1 : 0;
  }
  EXPECT_GT(valid, 130);
}

TEST(ContentAdvice, KeepsIndentationAndLineEnds) {
  for (const auto& [wrong, right] :
       Cases{{"<r>\r\n\t<list><item/></list>\r\n\t<title/>\r\n</r>",
              "<r>\r\n\t<title/>\r\n\t<list><item/></list>\r\n</r>"},
             {"<r>\r\n  <sec><title/></sec>\r\n</r>",
              "<r>\r\n  <title></title>\r\n  <sec><title/></sec>\r\n</r>"},
             {"<r\r\n  colour='red'><title/></r>", "<r><title/></r>"}}) {
    Sandbox sandbox = advising();
    EXPECT_EQ(
        with_suggestion(sandbox.validate(kListProlog + std::string(wrong)), sandbox, "doc.xml"),
        kListProlog + std::string(right));
  }
}

TEST(ContentAdvice, RepairsAttributes) {
  const std::string prolog =
      "<!DOCTYPE r [<!ELEMENT r ANY><!ELEMENT a EMPTY><!ATTLIST r id ID #IMPLIED to IDREFS "
      "#IMPLIED>"
      "<!ATTLIST a url CDATA #REQUIRED>]><r><r id='ref2'/><r id='ref7'/>";
  for (const auto& [wrong, right] : Cases{{"<a/>", "<a url=\"\"/>"},
                                          {"<a href='x'/>", "<a url='x'/>"},
                                          {"<a ulr='x' url='y'/>", "<a url='y'/>"},
                                          {"<r to='7'/>", "<r to='ref7'/>"},
                                          {"<r to='#ref2'/>", "<r to='ref2'/>"},
                                          {"<r to='ref2,ref7'/>", "<r to='ref2 ref7'/>"},
                                          {"<r to='Ref2'/>", "<r to='ref2'/>"},
                                          {"<r id='ref2'/>", "<r id='ref2-2'/>"},
                                          {"<r id='1 a'/>", "<r id='id1-a'/>"}}) {
    Sandbox sandbox = advising();
    EXPECT_EQ(with_suggestion(sandbox.validate(prolog + wrong + "</r>"), sandbox, "doc.xml"),
              prolog + right + "</r>");
  }
}

TEST(ContentAdvice, RepairsSgmlAsItsTagsAreImplied) {
  const std::string prolog =
      "<!DOCTYPE r [<!ELEMENT r O O (title, (p | list)+)><!ELEMENT title - - (#PCDATA)><!ELEMENT p "
      "- O (#PCDATA | em)*>"
      "<!ELEMENT em - - (#PCDATA)><!ELEMENT list - - (item+)><!ELEMENT item - O "
      "(p)>]>\n<title>T</title>\n";
  Sandbox sandbox = advising();
  const Report report = sandbox.validate(
      prolog + "<p>One <em>two\n<list>\n<item><p>3\n<p>Four <emm>5</emm>\n", "doc.sgml");
  EXPECT_EQ(count_causes(report), 3) << text_of(report);
  EXPECT_EQ(with_all_suggestions(report, sandbox, "doc.sgml"),
            prolog + "<p>One <em>two</em>\n<list>\n<item><p>3\n</list>\n<p>Four <em>5</em>\n");
}

TEST(ContentAdvice, ADocumentOfAnotherKindIsOneMessage) {
  const Report report =
      advising()
          .add("note.dtd", "<!ELEMENT note EMPTY>")
          .validate("<!DOCTYPE order SYSTEM 'note.dtd'><order><buyer>x</buyer><line/></order>");
  EXPECT_EQ(count_causes(report), 1);
  EXPECT_EQ(report.diagnostics.front().message, "the root <order> is not declared in note.dtd");
}

}  // namespace
}  // namespace dtdcheck::core
