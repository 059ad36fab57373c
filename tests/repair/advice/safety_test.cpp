#include <gmock/gmock.h>

#include "repair/advice/advice.hpp"
#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

constexpr const char* kGuideDtd =
    "<!ELEMENT guide (step*)><!ELEMENT step (title, para*)><!ELEMENT title (#PCDATA)>"
    "<!ELEMENT para (#PCDATA | em | note1 | span | br)*><!ELEMENT em (#PCDATA)>"
    "<!ELEMENT note1 (#PCDATA)><!ELEMENT span (#PCDATA)><!ELEMENT br EMPTY><!ENTITY sum '+'>"
    "<!ATTLIST para label CDATA #IMPLIED rev CDATA #IMPLIED id ID #IMPLIED to IDREF #IMPLIED "
    "size (small | large) #IMPLIED>";

std::string guide(std::string_view paras) {
  return "<!DOCTYPE guide SYSTEM 'guide.dtd'>\n<guide>\n<step><title>T</title>\n" +
         std::string(paras) + "\n</step>\n</guide>\n";
}

Sandbox guiding() { return advising().add("guide.dtd", kGuideDtd); }

struct SafetyCase {
  RepairKind kind;
  const char* certain;
  const char* meant;
  /// Each gets a suggestion of the same kind, but has another simple reading.
  std::vector<const char*> doubtful;
};

/// Those that start with "<!" are DTDs.
std::vector<SafetyCase> safety_cases() {
  using enum RepairKind;
  return {
      {Guesswork, "", "", {"words", "<para hue='red'/>", "<!ELEMENT a (b c)>"}},
      {Slip,
       "<para>28<para>",
       "<para>28</para>",
       {"<para>28/para>", "<para>see <em> or to/<em></para>", "<para label=\"late>x</para>"}},
      {Slip,
       "para>x</para>",
       "<para>x</para>",
       {"<paraT>his</para>", "<para><note1>x</note6></para>"}},
      {Slip,
       "<para rev='1' label=<'a'>x</para>",
       "<para rev='1' label='a'>x</para>",
       {"<para rev='1 'label='a'>x</para>", "<para rev='1/'>"}},
      {Slip,
       "<!ELEMNT a (a, a?)>",
       "<!ELEMENT a (a, a?)>",
       {"<!ELEMENT a (a, a? a)>", "<!ELEMENT a EMPTY"}},
      {Spelling,
       "<para lable='x'/>",
       "<para label='x'/>",
       {"<para th:label='x'/>", "<para rel='x'/>", "<para xml:id='x'/>"}},
      {Spelling,
       "<paar>x</paar>",
       "<para>x</para>",
       {"<para><note6>x</note6></para>", "<para><scan>x</scan></para>", "<para>s<pan/></para>"}},
      {LetterCase, "<Para size='LARGE'/>", "<para size='large'/>", {"<para size='larger'/>"}},
      {Punctuation,
       "<para label=new/>",
       "<para label=\"new\"/>",
       {"<para label=a b>x</para>", "<para label=f(1)/>"}},
      {Punctuation,
       "<para>a &lt b</para>",
       "<para>a &lt; b</para>",
       {"<para>f(&sum)</para>", "<para>a &lt: b</para>"}},
      {Keyword,
       "<!ELEMENT a (EMPTY)>",
       "<!ELEMENT a EMPTY>",
       {"<!ELEMENT many EMPTY><!ELEMENT a many>"}},
      {Escape,
       "<para>R & D < 2</para>",
       "<para>R &amp; D &lt; 2</para>",
       {"<para>&quotOats</para>", "<para>a <name> b</para>", "<para>{{ a }} & b</para>"}},
      {CharacterNumber, "<para>&eacute;</para>", "<para>&#233;</para>", {"<para>&sun;</para>"}},
      {Invisible, "<para/>\xC2\xA0<para/>", "<para/><para/>", {"<para>\x01</para>"}},
      {MissingTag,
       "<para><em>dry</para>",
       "<para><em>dry</em></para>",
       {"<para>a <em>b c, d</para>", "<para>a b</em> c</para>"}},
      {ExtraTag,
       "<para>a</para></para>",
       "<para>a</para>",
       {"<para>write \"</step>\" last</para>"}},
      {WrongTag, "<para>a</title>", "<para>a</para>", {"<para><em>a</span></para>"}},
      {ExactModel,
       "<!ELEMENT a (a?, a?)>",
       "<!ELEMENT a (a, a?)?>",
       {"<!ELEMENT a ((a | b)*, a, b, a, a, b, b, a)><!ELEMENT b EMPTY>"}},
  };
}

TEST(Safety, EachKindOfRepairIsSafeOnlyWithoutAnotherReading) {
  for (const auto& [kind, certain, meant, doubtful] : safety_cases()) {
    const auto is_dtd = [](std::string_view text) { return text.starts_with("<!"); };
    const auto whole = [&](const char* text) { return is_dtd(text) ? text : guide(text); };
    const auto fixed = [&](const char* text, Applicability least) {
      return after_fixing(guiding(), is_dtd(text) ? "own.dtd" : "doc.xml", whole(text), least);
    };
    EXPECT_EQ(fixed(certain, Applicability::Safe), whole(meant));
    for (const char* text : doubtful) {
      EXPECT_EQ(fixed(text, Applicability::Safe), whole(text));
      EXPECT_NE(fixed(text, Applicability::Unsafe), whole(text)) << text;
    }
  }
}

TEST(Safety, SgmlsShortFormsExplainNoSlip) {
  const std::string prolog =
      "<!DOCTYPE r [<!ELEMENT r - - (s+)><!ELEMENT s - O (h, p*)><!ELEMENT h O O (#PCDATA)>"
      "<!ELEMENT p - O (#PCDATA | em | tt | verb)*><!ELEMENT (em | tt) - - (#PCDATA | tt)*>"
      "<!ELEMENT verb - - RCDATA>]><r><s>Head\n";
  const auto whole = [&](const char* body) { return prolog + body + "\n<s>Next</r>"; };
  const auto fixed = [&](const char* body) {
    return after_fixing(advising(), "doc.sgml", whole(body));
  };
  EXPECT_EQ(fixed("<p>text\n</p2"), whole("<p>text\n</p>"));
  EXPECT_EQ(fixed("<p><vreb>\n<em>as text\n</verb>"), whole("<p><verb>\n<em>as text\n</verb>"));
  EXPECT_EQ(fixed("<p><<erb>\nname='value'</verb>"), whole("<p><verb>\nname='value'</verb>"));
  for (const char* body :
       {"<p>text\n</p>\n</s>\n\n3<s>Other", "<p><em/swap> from <tt>/etc/fstab</tt> file",
        "<p/>See <tt>/root</tt>", "<p><emt>ftp> </em>get", "<p><ver>b\nname=\"value\"\n</verb>"})
    EXPECT_EQ(fixed(body), whole(body));
}

TEST(Safety, WithoutItsDtdADocumentIsNotRewritten) {
  for (const char* text : {"<p>a < 3 && b</p>", "<!DOCTYPE p SYSTEM 'lost.dtd'><p>R & D</p>"})
    EXPECT_EQ(after_fixing(advising(), "doc.xml", text), text);
}

TEST(Safety, AConflictInTheBodyStopsAnEditToTheProlog) {
  const std::string prolog = "<?xml version=1.0?>";
  EXPECT_EQ(after_fixing(guiding(), "doc.xml", prolog + guide("")),
            "<?xml version=\"1.0\"?>" + guide(""));
  const std::string merged =
      prolog + guide(repeat("<para/>\n", 20'000) + "<<<<<<< a\n=======\n>>>>>>> b");
  EXPECT_TRUE(after_fixing(guiding(), "doc.xml", merged) == merged);
}

TEST(Safety, AConflictIsFoundAtAnyOffset) {
  for (std::size_t shift = 0; shift < 9; ++shift) {
    const std::string line = std::string(shift, ' ') + '\n';
    const std::string start = "<?xml version=1.0?>" + guide("") + line;
    const std::string rest = line + "=======" + line + ">>>>>>> ";
    const std::string merged = start + "<<<<<<< " + rest;
    EXPECT_EQ(after_fixing(guiding(), "doc.xml", merged), merged);
    const std::string unmerged = start + "<<<<<< " + rest;
    EXPECT_NE(after_fixing(guiding(), "doc.xml", unmerged), unmerged);
  }
}

/// `line` has the old text between two "|".
Applicability judged(Grounds grounds, std::string_view line, const char* text) {
  const std::size_t begin = line.find('|');
  const std::size_t end = line.rfind('|');
  const Snippet old{.place = {},
                    .before = std::string(line.substr(0, begin)),
                    .text = std::string(line.substr(begin + 1, end - begin - 1)),
                    .after = std::string(line.substr(end + 1)),
                    .starts_line = true};
  return applicability_of({{{{}, text}}, {}, {}, grounds}, {&old, 1});
}

TEST(Safety, TheEditItselfIsLookedAt) {
  using enum RepairKind;
  using enum Applicability;
  EXPECT_EQ(judged({MissingTag}, "<b>28||", "</b>"), Safe);
  EXPECT_EQ(judged({MissingTag}, "<b>28/b>||", "</b>"), Unsafe);
  EXPECT_EQ(judged({MissingTag}, "<b>28<)b>||", "</b>"), Unsafe);
  EXPECT_EQ(judged({Punctuation}, "|<?xml a=1?>|", "<?xml a='1'?>"), Safe);
  EXPECT_EQ(judged({Punctuation}, "|<?xml a=1 b?>|", "<?xml a='1'?>"), Unsafe);
  EXPECT_EQ(judged({Slip}, "<pa|x|ra>", ""), Safe);
  EXPECT_EQ(judged({Slip}, "<a b='c'|7|>", ""), Unsafe);
  EXPECT_EQ(judged({Spelling}, "<a |hrefs|='c'>", "href"), Safe);
  EXPECT_EQ(judged({Spelling}, "<a |xhref|='c'>", "x:href"), Unsafe);
  EXPECT_EQ(judged({Spelling}, "<|promp|>text", "prompt"), Unsafe);
  EXPECT_EQ(judged({NeedlessName}, "a |name|", ""), Safe);
  EXPECT_EQ(judged({NeedlessName, {Doubt::SideEffect}}, "a |name|", ""), Unsafe);
}

TEST(Guesses, EquallyLikelyOnesAreNotOffered) {
  for (const char* paras :
       {"<para id='tbl1' to='tbl4'/>", "<para id='cat' to='cot'/><para id='cut'/>"})
    EXPECT_FALSE(guiding().validate(guide(paras)).diagnostics.at(0).suggestion);
}

TEST(Guesses, AddNoMeaningAndKeepPairs) {
  const auto guessed = [](const std::string& declarations, const char* body) {
    const std::string prolog =
        "<!DOCTYPE r [" + declarations + "<!ELEMENT t (#PCDATA)><!ELEMENT d (#PCDATA)>]>";
    return after_fixing(advising(), "doc.xml", prolog + body, Applicability::Unsafe)
        .substr(prolog.size());
  };
  const std::string choice = "<!ELEMENT r (s | w)*><!ELEMENT s (t)><!ELEMENT w (t)>";
  EXPECT_EQ(guessed(choice, "<r><t>1</t></r>"), "<r><t>1</t></r>");
  EXPECT_EQ(guessed(choice, "<r><w><t/></w><t>1</t></r>"), "<r><w><t/></w><w><t>1</t></w></r>");
  EXPECT_EQ(guessed("<!ELEMENT r (e+)><!ELEMENT e (t+, d+)>",
                    "<r><e><t>1</t><d>2</d><t>3</t><d>4</d></e></r>"),
            "<r><e><t>1</t><d>2</d></e><e><t>3</t><d>4</d></e></r>");
  const std::string linked =
      "<!ELEMENT r EMPTY><!ATTLIST r x:to CDATA #IMPLIED xmlns:x CDATA #FIXED 'urn:x'>";
  EXPECT_EQ(guessed(linked, "<r to='a'/>"), "<r xmlns:x=\"urn:x\" x:to='a'/>");
  EXPECT_EQ(guessed(linked, "<r to='a' xmlns:x='urn:x'/>"), "<r x:to='a' xmlns:x='urn:x'/>");
  EXPECT_EQ(guessed(linked, "<r xmlns='urn:r' xmlns:y='urn:y'/>"), "<r/>");
}

TEST(Guesses, KeepEachEmptyElementThatIsLeftOpen) {
  for (const auto& [written, meant] :
       {std::pair("<para>a<br><br>b</para>", "<para>a<br/><br/>b</para>"),
        std::pair("<para>a<br>\n<br>b</para>", "<para>a<br/>\n<br/>b</para>"),
        std::pair("<para><br> <br> <br> <br></para>", "<para><br/> <br/> <br/> <br/></para>")}) {
    EXPECT_THAT(after_fixing(guiding(), "doc.xml", guide(written)),
                testing::AnyOf(guide(written), guide(meant)));
    EXPECT_EQ(after_fixing(guiding(), "doc.xml", guide(written), Applicability::Unsafe),
              guide(meant));
  }
}

TEST(Guesses, KeepTheTagAtWhichAFileStops) {
  const std::string cut =
      "<!DOCTYPE r [<!ELEMENT r - O (s+)><!ELEMENT s - - (t, s*)><!ELEMENT t - - (#PCDATA)>"
      "<!ATTLIST s id ID #IMPLIED>]><r><s><t>1</t></s>\n<s id=links>";
  EXPECT_THAT(after_fixing(advising(), "doc.sgml", cut, Applicability::Unsafe),
              testing::StartsWith(cut));
}

TEST(Guesses, FollowTheCaseOfTheFile) {
  const std::string prolog =
      "<!DOCTYPE r [<!ELEMENT R - - (Head, Item)><!ELEMENT (Head | Item) - - (#PCDATA)>"
      "<!ATTLIST Item Label CDATA #IMPLIED>]>";
  for (const auto& [wrong, right] :
       Cases{{"<r><item lable=a></item></r>", "<r><head></head><item label=a></item></r>"},
             {"<R><ITEM LABLE=a></ITEM></R>", "<R><HEAD></HEAD><ITEM LABEL=a></ITEM></R>"}})
    EXPECT_EQ(after_fixing(advising(), "doc.sgml", prolog + wrong, Applicability::Unsafe),
              prolog + right);
}

}  // namespace
}  // namespace dtdcheck::core
