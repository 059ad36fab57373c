#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/follow.hpp"
#include "support/models.hpp"
#include "support/repairs.hpp"

namespace dtdcheck::core {
namespace {

constexpr const char* kDraftDtd =
    "<!ELEMENT list (title?, item*)><!ELEMENT title (#PCDATA)><!ELEMENT item (#PCDATA | b | ref)*>"
    "<!ELEMENT b (#PCDATA)><!ELEMENT ref EMPTY><!ATTLIST item id ID #IMPLIED label CDATA #IMPLIED>"
    "<!ATTLIST ref to IDREFS #IMPLIED>";

std::string draft(std::string_view items, std::string_view subset = "") {
  return fmt::format("<!DOCTYPE list SYSTEM 'list.dtd'{}>\n<list>\n{}\n</list>\n", subset, items);
}

Sandbox drafting() { return advising().add("list.dtd", kDraftDtd); }

constexpr auto kMistakes = std::to_array<std::pair<const char*, const char*>>({
    {"<item>Oats & rye</item>", "<item>Oats &amp; rye</item>"},
    {"<item>1 < 2</item>", "<item>1 &lt; 2</item>"},
    {"<item>a]]>b</item>", "<item>a]]&gt;b</item>"},
    {"<item>Keep <b>dry</item>", "<item>Keep <b>dry</b></item>"},
    {"<item>Keep <b>dry<b></item>", "<item>Keep <b>dry</b></item>"},
    {"<item>Keep <b>dry</item></b>", "<item>Keep <b>dry</b></item>"},
    {"<item>Rice</item></item>", "<item>Rice</item>"},
    {"<item>Rice</itme>", "<item>Rice</item>"},
    {"<item>Rice</>", "<item>Rice</item>"},
    {"<item>Rice</item", "<item>Rice</item>"},
    {"<item>See <ref> </item>", "<item>See <ref/> </item>"},
    {"<item>Give <name> here</item>", "<item>Give &lt;name&gt; here</item>"},
    {"<item label=new>Barley</item>", "<item label=\"new\">Barley</item>"},
    {"<item label='late>Spelt</item>", "<item label='late'>Spelt</item>"},
    {"<item label=\xE2\x80\x9C"
     "curly\xE2\x80\x9D>x</item>",
     "<item label=\"curly\">x</item>"},
    {"<item label=\"the \"best\" oats\">x</item>",
     "<item label=\"the &quot;best&quot; oats\">x</item>"},
    {"<item label='a?b=1&c=2&d=3'/>", "<item label='a?b=1&amp;c=2&amp;d=3'/>"},
    {"<item><!-- a -- b --></item>", "<item><!-- a - b --></item>"},
    {"<item>a\x01</item>", "<item>a</item>"},
    {"<!DOCTYPE item SYSTEM 'list.dtd'>\n<item>Pasted</item>", "<item>Pasted</item>"},
    {"<!DOCTYPE item [<!ENTITY a 'b'>]><item>Pasted</item>", "<item>Pasted</item>"},
    {"<item>Write <!DOCTYPE item> first</item>", "<item>Write &lt;!DOCTYPE item> first</item>"},
    {"<itme>Millet</itme>", "<item>Millet</item>"},
    {"<item><strong>x</strong></item>", "<item><b>x</b></item>"},
    {"<item/>\xC2\xA0<item/>", "<item/><item/>"},
});

TEST(Replay, EachMistakeIsOneMessageWhoseEditUndoesIt) {
  for (const auto& [wrong, right] : kMistakes) {
    Sandbox sandbox = drafting();
    EXPECT_EQ(with_suggestion(sandbox.validate(draft(wrong)), sandbox, "doc.xml"), draft(right));
  }
}

TEST(Replay, IndentationSaysWhichOfTwoEqualTagsLacksItsSlash) {
  const auto map = [](const char* slash) {
    return fmt::format(
        "<!DOCTYPE map [<!ELEMENT map (ref*)><!ELEMENT ref (ref*)><!ATTLIST ref to CDATA "
        "#IMPLIED>]>\n"
        "<map>\n <ref to='parent'>\n  <ref to='a'{}>\n  <ref to='b'/>\n </ref>\n</map>\n",
        slash);
  };
  Sandbox sandbox = drafting();
  EXPECT_EQ(with_suggestion(sandbox.validate(map("")), sandbox, "doc.xml"), map("/"));
}

TEST(Replay, AnIncludeIsNeverRemoved) {
  const std::string include = "\n<xi:include xmlns:xi='http://www.w3.org/2001/XInclude' href='a'/>";
  Sandbox sandbox = drafting();
  const Report report = sandbox.validate(draft("<item>a & b</item>" + include));
  EXPECT_THAT(text_of(report), testing::HasSubstr("give --xinclude"));
  EXPECT_EQ(with_all_suggestions(report, sandbox, "doc.xml"),
            draft("<item>a &amp; b</item>" + include));
}

TEST(Replay, MistakesTogetherAreRepairedAsEachIsAlone) {
  const Dice dice = seeded_dice(3);
  for (int round = 0; round < 100; ++round) {
    std::string wrong;
    std::string right;
    constexpr std::size_t kCount = 8;
    for (std::size_t i = 0; i < kCount; ++i) {
      const auto& mistake = kMistakes.at(dice(kMistakes.size()));
      wrong += fmt::format("  {}\n  <item>Sound</item>\n", mistake.first);
      right += fmt::format("  {}\n  <item>Sound</item>\n", mistake.second);
    }
    Sandbox sandbox = drafting();
    const Report report = sandbox.validate(draft(wrong));
    ASSERT_EQ(count_causes(report), kCount) << wrong << text_of(report);
    ASSERT_EQ(with_all_suggestions(report, sandbox, "doc.xml"), draft(right));
  }
}

TEST(Replay, AgreesWithLibxml2AndMakesAnyTextWellFormed) {
  constexpr std::array kPieces{
      "<a>",          "</a>",   "<list>", "</list>", "<item>",    "</item>",
      "<item k='W'>", "<b>",    "</b>",   "<c/>",    "<c>",       "W",
      " W ",          "\n  ",   "<",      ">",       "&",         "&amp;",
      "&#1;",         "'",      "\"",     "=",       " k=",       "/",
      "<!--",         "-->",    "<?p ",   "?>",      "<![CDATA[", "]]>",
      "<item",        "</item", "</",     "<x>",     "\xC2\xA0",  "\x01"};
  for (const char* body :
       {"<s><u t=\x01>", "<?D\n<list\n<g>", "<a k='&lt</a>", "< a><a",
        "<!DOCTYPElist\n<list>\n<t t=", "<aW></item/<", "<a<&<item>", "></a>&#41<?p ", "<a]]<>c/>",
        "<a>]&#1;]></a>", "<![CDATA[\n</b>\na", "</b\n!\n</item</a", "<a>&#x4b></b>",
        "<c<item k<item<b></item/</a>", "><c><c/<<b<b</c</c</c</a</a", "<a id='r id='s'></a>"})
    EXPECT_EQ(error_in_repairs(body), "");
  const Dice dice = seeded_dice(5);
  for (std::size_t round = 0; round < rounds(3'000); ++round) {
    std::string body = "<a>";
    // The first pieces are whole tags and text, so that some bodies are sound.
    const std::size_t choice = round % 2 == 0 ? 14 : kPieces.size();
    for (std::size_t count = dice(12); count > 0; --count) body += kPieces.at(dice(choice));
    ASSERT_EQ(error_in_repairs(body += "</a>"), "") << body;
  }
}

TEST(Replay, AFileOfAnySizeGetsItsEdits) {
  const std::string filler =
      repeat("<item>" + repeat("Oats, rolled and kept dry. ", 20) + "</item>\n", 2'000);
  // An end tag that is missing is noticed only at the end of the document.
  for (const auto& [wrong, right] : Cases{{"<itme/>", "<item/>"},
                                          {"<item>R&D</item>", "<item>R&amp;D</item>"},
                                          {"<item>Rye", "<item>Rye</item>"}}) {
    const auto around = [&](std::string_view part) {
      return draft(fmt::format("{0}{1}\n{0}{1}\n{0}", filler, part));
    };
    Sandbox sandbox = drafting();
    const Report report = sandbox.validate(around(wrong));
    EXPECT_EQ(count_causes(report), 2) << wrong;
    EXPECT_TRUE(with_all_suggestions(report, sandbox, "doc.xml") == around(right)) << wrong;
  }
}

TEST(Replay, ATextOfNothingButMistakesIsReadToItsEnd) {
  for (const char* mistake : {"& ", "</b>", "<item ", "<!-- ", "<b>", "<?", "<item label='"}) {
    const Report report = drafting().validate(
        draft("<item>" + repeat(mistake, 200) + "\n</item>\n<item id='a'/><item id='a'/>"));
    EXPECT_EQ(report.verdict, Verdict::Malformed) << mistake;
    EXPECT_THAT(errors_of(report), testing::HasSubstr("duplicate-id")) << mistake;
  }
}

TEST(Replay, EachChapterHasItsOwnMistakesOnce) {
  Sandbox sandbox = drafting();
  sandbox.add("one", "<?xml version='1.0'?><item>Keep <b>dry</item>")
      .add("two", "<item>\x02<ref to='none'/></item>");
  const std::string book =
      draft("&one;&two;&one;", " [<!ENTITY one SYSTEM 'one'><!ENTITY two SYSTEM 'two'>]");
  const Report report = sandbox.validate(book);
  EXPECT_EQ(
      places_of(report),
      "one:1:33 syntax-error, two:1:7 bad-encoding, one:1:1 syntax-error, two:1:17 unknown-id");
  EXPECT_EQ(with_all_suggestions(report, sandbox, "one"),
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?><item>Keep <b>dry</b></item>");
}

TEST(Replay, AMistakeInThePrologHidesNoneInTheBody) {
  const std::string body = "\n<list><item>R&D</item></list>";
  for (const auto& [wrong, right] :
       Cases{{"<!DOCTYPE list 'list.dtd'>", "<!DOCTYPE list SYSTEM 'list.dtd'>"},
             {"<!DOCTYPE list PUBLIC 'list.dtd'>", "<!DOCTYPE list SYSTEM 'list.dtd'>"},
             {"<!DOCTYPE list system 'list.dtd'>", "<!DOCTYPE list SYSTEM 'list.dtd'>"},
             {"<!DOCTYPE list SYSTEM 'list.dtd'", "<!DOCTYPE list SYSTEM 'list.dtd'>"},
             {"<!DOCTYPE list SYSTEM list.dtd>", "<!DOCTYPE list SYSTEM \"list.dtd\">"},
             {"<!DOCTYPE list SYSTEM '-//X//DTD L//EN' 'list.dtd'>",
              "<!DOCTYPE list PUBLIC '-//X//DTD L//EN' 'list.dtd'>"},
             {"<?xml version=1.0?><!DOCTYPE list SYSTEM 'list.dtd'>",
              "<?xml version=\"1.0\"?><!DOCTYPE list SYSTEM 'list.dtd'>"},
             {"\n<?xml version='1.0'?><!DOCTYPE list SYSTEM 'list.dtd'>",
              "<?xml version='1.0'?><!DOCTYPE list SYSTEM 'list.dtd'>"},
             {"<!DOCTYPE list SYSTEM 'list.dtd' [<!ENTITY e 'x']>",
              "<!DOCTYPE list SYSTEM 'list.dtd' [<!ENTITY e 'x'>]>"}}) {
    Sandbox sandbox = drafting();
    const Report report = sandbox.validate(wrong + body);
    EXPECT_EQ(count_causes(report), 2) << text_of(report);
    EXPECT_EQ(with_all_suggestions(report, sandbox, "doc.xml"),
              right + std::string("\n<list><item>R&amp;D</item></list>"));
  }
}

TEST(Replay, MentionsXml11OnlyWhereACharacterIsTheError) {
  const auto report_on = [](const std::string& body) {
    return text_of(
        drafting().validate("<?xml version='1.1'?><!DOCTYPE b SYSTEM 'list.dtd'>" + body));
  };
  EXPECT_THAT(report_on("<b>&#1;</b>"), testing::HasSubstr("XML 1.1 allows"));
  EXPECT_THAT(report_on("<b/>&#65;"), testing::Not(testing::HasSubstr("XML 1.1 allows")));
}

TEST(Replay, ANameThatACorrectionRemovesIsForgotten) {
  EXPECT_EQ(drafting().validate("<e><para></par`><!DOCTYPE<").verdict, Verdict::Malformed);
}

TEST(Replay, ALimitAfterASyntaxErrorLeavesItMalformed) {
  Sandbox sandbox = drafting();
  sandbox.options.load.read.limits.element_depth = 5;
  EXPECT_EQ(
      sandbox.validate(draft("<item>R & D</item>" + repeat("<b>", 9) + repeat("</b>", 9))).verdict,
      Verdict::Malformed);
}

}  // namespace
}  // namespace dtdcheck::core
