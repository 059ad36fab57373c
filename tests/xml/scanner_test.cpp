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

TEST(Scanner, AgreesWithLibxml2OnEachTargetAndAcrossWindowEdges) {
  const Dice dice = seeded_dice(6);
  for (const Classifier& classifier : classifiers()) {
    for (std::size_t i = 0; i < 500; ++i) {
      Sandbox sandbox;
      sandbox.options.classifier = classifier;
      sandbox.options.window_step = 1 + dice(130);
      std::string body = "<a>" + random_content(dice, 3) + "</a> <!--é-->";
      if (i % 4 == 0) {
        ASSERT_EQ(sandbox.run(std::string(kProlog) + body).route, Route::Scanner)
            << classifier.name << ": " << body;
      } else {
        body = damaged(dice, body);
      }
      ASSERT_EQ(reader_disagreement(sandbox, std::string(kProlog) + body), "")
          << classifier.name << ": " << body;
    }
  }
}

TEST(Scanner, EveryTargetClassifiesEveryByteAsThePlainLoopDoes) {
  std::string bytes;
  for (std::size_t i = 0; i < 1000; ++i) bytes += static_cast<char>(i * 37);
  const std::string_view text(bytes.data(), bytes.size() - kClassifyBlock - 3);
  ByteClasses plain;
  plain.classify(text, classifiers().back());
  for (const Classifier& classifier : classifiers()) {
    ByteClasses classes;
    classes.classify(text, classifier);
    for (std::size_t at = 0; at < text.size() * kByteClasses; ++at) {
      const auto kind = static_cast<ByteClass>(at % kByteClasses);
      ASSERT_EQ(classes[kind].next(at / kByteClasses), plain[kind].next(at / kByteClasses))
          << classifier.name;
    }
  }
}

TEST(Scanner, NeverHandsOverInsideACharacter) {
  for (std::size_t step = 1; step < 40; ++step) {
    Sandbox sandbox;
    sandbox.options.window_step = step;
    ASSERT_EQ(reader_disagreement(sandbox, std::string(kProlog) + "<a>" + repeat("x", 50) +
                                               "é\xBA\xB1\xB2\xAB" + repeat("x", 50) + "</a>"),
              "");
  }
}

TEST(Scanner, HandsOverEntitiesThatHoldMarkup) {
  const Outcome outcome =
      Sandbox().run("<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY m '<a/>'>]><a>&m;&m;</a>");
  EXPECT_EQ(outcome.route, Route::MarkupEntity);
  EXPECT_EQ(outcome.report.verdict, Verdict::Valid);
}

TEST(XmlReader, AnEntityMustBeWellFormedByItself) {
  for (const std::string text : {"<a>", "</a><a>", "</d><d>", "&#38;", "]]>", "<a", "<!--"}) {
    EXPECT_EQ(errors_of(Sandbox().validate("<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY m '" + text +
                                           "'>]><a>&m;</a>")),
              "syntax-error")
        << text;
  }
}

TEST(XmlReader, FollowsALongRunOfTagsWithNoText) {
  const std::string start = "<!DOCTYPE a [<!ELEMENT a ANY>]><a>" + repeat("<a/>", 30'000);
  EXPECT_EQ(places_of(Sandbox().validate(start + "\n</b>")), "doc.xml:2:1 syntax-error");
  EXPECT_EQ(Sandbox().validate(start + "</b>").diagnostics.at(0).message,
            "</b> does not match the open <a>");
}

TEST(XmlReader, ALongTagInsideACommentStaysAComment) {
  Sandbox sandbox;
  sandbox.options.reader = XmlReaderChoice::Libxml2;
  const std::string start =
      "<!DOCTYPE a [<!ELEMENT a ANY>]><a><!-- <a" + numbered(" a{0}=''", 5000);
  EXPECT_EQ(errors_of(sandbox.validate(start + "> --></a>")), "valid");
  EXPECT_EQ(errors_of(sandbox.validate(start + " b='--'> --></a>")), "syntax-error");
}

TEST(XmlReader, NoSubsetMayFollowTheDoctype) {
  EXPECT_EQ(errors_of(Sandbox().validate("<!DOCTYPE a [<!ELEMENT a ANY>]>[<!ENTITY x 'y'>]><a/>")),
            "syntax-error");
}

TEST(XmlReader, JudgesAnyDepth) {
  Sandbox sandbox;
  sandbox.options.reader = XmlReaderChoice::Libxml2;
  const std::string down = numbered("<e{0}>x<a/>", 3000);
  std::string up;
  for (std::size_t i = 3000; i-- > 0;) up += "</e" + std::to_string(i) + "><a>]</a>";
  const auto check = [&](const std::string& content, const std::string& entity) {
    return sandbox.add("part", entity)
        .validate("<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY part SYSTEM 'part'>" +
                  numbered("<!ELEMENT e{0} ANY>", 2999) + "]><a>" + content + "</a>");
  };
  EXPECT_EQ(errors_of(check(down + up, "")), "undeclared-element");
  EXPECT_EQ(errors_of(check(down + "&part;" + up, down + up)),
            "undeclared-element undeclared-element");
  EXPECT_EQ(errors_of(check("&part;", down + up + "</a><a>")), "syntax-error");
  EXPECT_EQ(check("&part;", down).diagnostics.at(0).message, "the text ends before </e2999>");
  for (const std::size_t level : {0U, 497U, 498U, 499U, 500U, 1499U, 2500U}) {
    const std::string name = "e" + std::to_string(level);
    std::string wrong = up;
    wrong.replace(wrong.find("</" + name + ">"), name.size() + 2, "</x");
    EXPECT_EQ(check(down + wrong, "").diagnostics.at(0).message,
              "</x> does not match the open <" + name + ">");
  }
}

}  // namespace
}  // namespace dtdcheck::core
