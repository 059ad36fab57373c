#include <gtest/gtest.h>

#include "support/models.hpp"
#include "support/readers.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kProlog =
    R"(<!DOCTYPE a [<!ELEMENT a ANY><!ELEMENT list (a | c)*><!ELEMENT c EMPTY><!ELEMENT a:b:1 ANY>
<!ELEMENT a-name-longer-than-two-words-é ANY><!ATTLIST a x CDATA #IMPLIED k (y|n) "y"><!ENTITY t "&#38;lt;&s;"><!ENTITY s " ">]>)";

std::string random_content(const Dice& dice, std::size_t depth) {
  constexpr std::array kLeaves{"text ",          "é表😀",
                               "&amp;&#x10000;", "&t;",
                               "]] >",           "<![CDATA[<&]]]>",
                               "<!-- - <a> -->", "<?p ? >?>",
                               "\r\n",           "<c/>",
                               "<c></c\n>",      "<list> <c />&s;</list>",
                               "<a:b:1/>"};
  constexpr std::array kTags{"a", "a x='>\"&t;\r\n'", "a\nk = \"n\" x=''",
                             "a-name-longer-than-two-words-é"};
  std::string text;
  for (std::size_t count = dice(6); count > 0; --count) {
    const std::string tag = kTags.at(dice(kTags.size()));
    text += depth > 0 && dice(3) == 0 ? "<" + tag + ">" + random_content(dice, depth - 1) + "</" +
                                            tag.substr(0, tag.find_first_of(" \n")) + ">"
                                      : kLeaves.at(dice(kLeaves.size()));
  }
  return text;
}

std::string damaged(const Dice& dice, std::string text) {
  constexpr std::array kDamage{"<",
                               ">",
                               "&",
                               "'",
                               "\"",
                               "/",
                               "=",
                               " ",
                               "]]>",
                               "--",
                               "\x01",
                               "\xC3",
                               "\xEF\xBF\xBE",
                               "\xED\xA0\x80",
                               "\xC0\xAF",
                               "<c/>",
                               "x",
                               "",
                               "&#0;",
                               " k='y'",
                               "<?xml ?>"};
  return text.replace(dice(text.size() + 1), dice(2), kDamage.at(dice(kDamage.size())));
}

// The other reader remembers neither tags nor references.
TEST(Scanner, ATagOrAReferenceThatComesAgainIsJudgedAsBefore) {
  const Dice dice = seeded_dice(7);
  constexpr std::array kAttributes{" k='y'",
                                   " k='maybe'",
                                   " k=' y'",
                                   " need=''",
                                   " need='&t;'",
                                   " need='&gone;'",
                                   " id='i'",
                                   " to='i'",
                                   " to='j'",
                                   " same='s'",
                                   " same='t'",
                                   " other=''",
                                   " sixteen-letters-a='y'",
                                   " sixteen-letters-b='y'",
                                   " sixteen-letters-='y'",
                                   " "};
  constexpr std::array kReferences{"&t;", "&tt;", "&gone;", "&e;", "&#65;", "&#32;", "&amp;", ""};
  Sandbox sandbox;
  sandbox.add(
      "r.dtd",
      "<!ELEMENT r (e | f | t)*><!ELEMENT e EMPTY><!ELEMENT f EMPTY><!ELEMENT t (#PCDATA)>"
      "<!ATTLIST e k (y|n) 'n' id ID #IMPLIED to IDREF #IMPLIED need CDATA #IMPLIED "
      "same NMTOKEN #FIXED 's' sixteen-letters-a (y) #IMPLIED sixteen-letters- (n) #IMPLIED>"
      "<!ATTLIST f k CDATA #IMPLIED need CDATA #REQUIRED>"
      "<!ENTITY t 'text'><!ENTITY tt ' '><!ENTITY e '<e k=\"y\"/>'>");
  for (int trial = 0; trial < 300; ++trial) {
    std::string document = dice(8) == 0 ? "<?xml version='1.0' standalone='yes'?>" : "";
    document += "<!DOCTYPE r SYSTEM 'r.dtd'><r>";
    for (std::size_t tags = 4; tags > 0; --tags) {
      std::string rest;
      for (std::size_t count = dice(3); count > 0; --count)
        rest += kAttributes.at(dice(kAttributes.size()));
      const std::string reference = kReferences.at(dice(kReferences.size()));
      for (std::size_t times = 3; times > 0; --times) {
        const std::string name = dice(3) == 0 ? "f" : "e";
        document += "<" + name + rest + (dice(4) == 0 ? "></" + name + ">" : "/>");
        document += dice(2) == 0 ? "<t>" + reference + "</t>" : reference;
      }
    }
    document += dice(20) == 0 ? "</r>&t;" : "</r>";
    ASSERT_EQ(reader_disagreement(sandbox, document), "") << document;
  }
}

TEST(Scanner, AStandaloneDocumentGainsNothingFromAnEarlierOnesTags) {
  Sandbox sandbox;
  const std::string body = "<!DOCTYPE e SYSTEM 'e.dtd'><e a='1'/>";
  sandbox.add("e.dtd", "<!ELEMENT e EMPTY><!ATTLIST e a CDATA #IMPLIED b CDATA 'default'>")
      .add("first.xml", body)
      .add("second.xml", "<?xml version='1.0' standalone='yes'?>" + body);
  const Checker checker(sandbox.files, sandbox.options);
  AutomataCache automata;
  EXPECT_EQ(errors_of(checker.validate(checker.input("first.xml"), automata).report), "valid");
  EXPECT_EQ(errors_of(checker.validate(checker.input("second.xml"), automata).report),
            "not-standalone");
  EXPECT_EQ(checker.compilations(), 1);
}

TEST(Scanner, EachUseOfAnEntityCountsTowardsTheLimit) {
  Sandbox sandbox;
  sandbox.options.load.read.limits.entity_expansion = 5000;
  const auto with_uses = [&](std::size_t count) {
    return errors_of(sandbox.validate("<!DOCTYPE t [<!ELEMENT t (#PCDATA)><!ENTITY e '" +
                                      repeat("x", 1000) + "'>]><t>" + repeat("&e;", count) +
                                      "</t>"));
  };
  EXPECT_EQ(with_uses(3), "valid");
  EXPECT_EQ(with_uses(30), "limit-exceeded");
}

TEST(Scanner, AgreesWithLibxml2OnEachTargetAndAcrossWindowEdges) {
  const Dice dice = seeded_dice(6);
  for (const Classifier& classifier : classifiers()) {
    for (std::size_t i = 0; i < rounds(500); ++i) {
      Sandbox sandbox;
      sandbox.options.reader.classifier = classifier;
      sandbox.options.reader.window_step = 1 + dice(130);
      std::string body = "<a>" + random_content(dice, 3) + "</a> <!--é-->";
      if (i % 4 == 0) {
        ASSERT_EQ(sandbox.run(std::string(kProlog) + body).read_stats.reader_used,
                  ReaderUsed::Scanner)
            << classifier.name << ": " << body;
      } else {
        body = damaged(dice, body);
      }
      ASSERT_EQ(reader_disagreement(sandbox, std::string(kProlog) + body), "")
          << classifier.name << ": " << body;
    }
  }
}

TEST(Scanner, NeverHandsOverInsideACharacter) {
  for (std::size_t step = 1; step < 40; ++step) {
    Sandbox sandbox;
    sandbox.options.reader.window_step = step;
    ASSERT_EQ(reader_disagreement(sandbox, std::string(kProlog) + "<a>" + repeat("x", 50) +
                                               "é\xBA\xB1\xB2\xAB" + repeat("x", 50) + "</a>"),
              "");
  }
}

TEST(Scanner, MarksTheSameTextWhereverItHandsOver) {
  for (std::size_t step = 1; step < 60; ++step) {
    Sandbox sandbox;
    sandbox.options.reader.window_step = step;
    ASSERT_EQ(reader_disagreement(sandbox, std::string(kProlog) + "<a><list> some stray words" +
                                               repeat("<c/>", 30) + "& </list></a>"),
              "");
  }
}

TEST(Scanner, HandsOverInsideEntities) {
  const Dice dice = seeded_dice(7);
  for (std::size_t i = 0; i < 400; ++i) {
    Sandbox sandbox;
    sandbox.options.reader.window_step = 1 + dice(130);
    const std::string inner = damaged(dice, random_content(dice, 2));
    sandbox.add("inner.ent", inner).add("outer.ent", "<a>&inner;<c>x</c></a>&inner;");
    std::string prolog(kProlog);
    prolog.insert(prolog.size() - 2,
                  "<!ENTITY inner SYSTEM 'inner.ent'><!ENTITY outer SYSTEM 'outer.ent'>");
    ASSERT_EQ(reader_disagreement(sandbox, prolog + "<a><a>&outer;</a><list>x</list></a>"), "")
        << inner;
  }
}

TEST(Scanner, PointsFarBackInAPipe) {
  Sandbox sandbox;
  sandbox.options.reader.window_step = 16;
  const std::string filler = repeat("<a>é</a>\r\n", 200);
  const std::string document =
      "<!DOCTYPE r [<!ELEMENT r (a*, r)><!ELEMENT a ANY><!ATTLIST a i ID #IMPLIED r IDREF "
      "#IMPLIED>]>\n<r>\n<a i='twice' r='nowhere'/><a r='later' bad=''/>" +
      filler + "<a i='twice'/><a i='later'/>" + filler + "</r>";
  EXPECT_EQ(errors_of(sandbox.validate(document)),
            "unknown-id undeclared-attribute duplicate-id missing-element");
  EXPECT_EQ(reader_disagreement(sandbox, document), "");
}

TEST(Scanner, FollowsEntitiesThatHoldMarkup) {
  const Outcome outcome =
      Sandbox().run("<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY m '<a/>'>]><a>&m;&m;</a>");
  EXPECT_EQ(outcome.read_stats.reader_used, ReaderUsed::Scanner);
  EXPECT_EQ(outcome.report.verdict, Verdict::Valid);
}

}  // namespace
}  // namespace dtdcheck::core
