#include <gmock/gmock.h>

#include "support/models.hpp"
#include "support/readers.hpp"

namespace dtdcheck::core {
namespace {

constexpr const char* kBookProlog =
    "<!DOCTYPE a [<!ELEMENT a (#PCDATA | a | b | c)*><!ELEMENT b (c, a*)><!ELEMENT c EMPTY>"
    "<!ATTLIST a i ID #IMPLIED><!ATTLIST c r IDREF #IMPLIED>]>";

std::string xi(const std::string& attributes, const std::string& content = "") {
  return "<xi:include xmlns:xi='http://www.w3.org/2001/XInclude' " + attributes + ">" + content +
         "</xi:include>";
}

Sandbox including() {
  Sandbox sandbox;
  sandbox.options.reader.xinclude = true;
  return sandbox;
}

struct WholeAndSplit {
  std::string whole;
  std::string split;
};

WholeAndSplit random_element(const Dice& dice, std::size_t depth, Sandbox& sandbox,
                             const std::string& start_tag) {
  constexpr std::array kTags{"a", "a", "a i='x'", "a i='y'", "b", "c", "c r='x'", "c k='v'", "d"};
  WholeAndSplit text{"<" + start_tag + ">", "<" + start_tag + ">"};
  for (std::size_t count = depth == 0 || start_tag[0] == 'c' ? 0 : dice(4); count > 0; --count) {
    const bool is_text = dice(6) == 0;
    const WholeAndSplit child =
        is_text ? WholeAndSplit{"words", "words"}
                : random_element(dice, depth - 1, sandbox, kTags.at(dice(kTags.size())));
    const std::string file = "f" + std::to_string(sandbox.files.contents.size());
    const std::size_t way = dice(is_text ? 3 : 6);
    sandbox.add(file, way == 3   ? "<w><v/>" + child.split + "</w>"
                      : way == 4 ? "<w>" + child.split + "</w>"
                                 : child.split);
    text.whole += child.whole;
    text.split += way == 0   ? child.split
                  : way == 1 ? xi("href='gone'", "<xi:fallback>" + child.split + "</xi:fallback>")
                  : way == 3 ? xi("href='" + file + "' xpointer='element(/1/2)'")
                  : way == 4 ? xi("href='" + file + "' xpointer='xpointer(/w/node())'")
                             : xi("href='" + file + (is_text ? "' parse='text'" : "'"),
                                  "<xi:fallback><unused/></xi:fallback>");
  }
  const std::string end_tag = "</" + start_tag.substr(0, 1) + ">";
  return {text.whole + end_tag, text.split + end_tag};
}

std::vector<std::string> messages_of(const Report& report) {
  std::vector<std::string> messages;
  for (const Finding& error : report.diagnostics) messages.push_back(error.message);
  std::ranges::sort(messages);
  return messages;
}

TEST(Includer, GivesTheErrorsOfTheWholeDocument) {
  const Dice dice = seeded_dice(13);
  std::size_t valid = 0;
  for (std::size_t round = 0; round < rounds(300); ++round) {
    Sandbox sandbox = including();
    const auto [whole, split] = random_element(dice, 3, sandbox, "a");
    const Report expected = including().validate(kBookProlog + whole);
    const Report actual = sandbox.validate(kBookProlog + split);
    ASSERT_EQ(actual.verdict, expected.verdict) << split << text_of(actual);
    ASSERT_EQ(messages_of(actual), messages_of(expected)) << split;
    ASSERT_EQ(reader_disagreement(sandbox, kBookProlog + split), "") << split;
    valid += expected.verdict == Verdict::Valid ? 1 : 0;
  }
  EXPECT_THAT(valid, testing::AllOf(testing::Gt(30), testing::Lt(270)));
}

TEST(Includer, FollowsTheStandard) {
  for (const auto& [attributes, expected] :
       Cases{{"href='ids' xpointer='one'", "valid"},
             {"href='plain' xpointer='element(one/1)'", "undeclared-element"},
             {"href='ids' xpointer='two'", "bad-include"},
             {"href='ids' xpointer='other(^)) element(/1/9) element(/1/1)'", "valid"},
             {"href='ids' xpointer='xmlns(p=urn:n) xpointer(//p:n/*)'", "valid"},
             {"href='ids' xpointer='xpointer(//*[. = \"x &amp; y\"]/text())'", "valid"},
             {"href='ids' xpointer='xpointer(//@key)'", "bad-include"},
             {"href='ids' xpointer='xpointer('", "bad-include"},
             {"href='ids#one'", "bad-include"},
             {"href='ids' parse='html'", "bad-include"},
             {"xpointer='element(/1/1)'", "valid"},
             {"xpointer='element(/1)'", "bad-include"},
             {"href='c' xml:base='sub/'", "valid"},
             {"href='c'", "unresolved-identifier"},
             {"href='latin' parse='text' encoding='ISO-8859-1'", "valid"},
             {"href='latin' parse='text'", "bad-encoding"},
             {"href='latin'", "bad-encoding"},
             {"", "bad-include"}}) {
    Sandbox sandbox = including();
    sandbox
        .add("ids",
             "<!DOCTYPE w [<!ATTLIST a i ID #IMPLIED>]><w><c/><a i='one'><c/></a><n xmlns='urn:n' "
             "key='two'><c/></n><t>x &amp; y</t></w>")
        .add("sub/c", "<c/>")
        .add("latin", "\xE9")
        .add("plain", "<w><a xml:id='one'><d/></a></w>");
    EXPECT_EQ(errors_of(sandbox.validate(kBookProlog + ("<a><c/>" + xi(attributes) + "</a>"))),
              expected)
        << attributes;
  }
}

TEST(Includer, StopsFilesThatMultiply) {
  Sandbox sandbox = including();
  sandbox.options.load.read.limits.entity_expansion = 100'000;
  for (int i = 0; i < 40; ++i)
    sandbox.add("f" + std::to_string(i),
                "<a>" + repeat(xi("href='f" + std::to_string(i + 1) + "'"), 2) + "</a>");
  EXPECT_EQ(errors_of(sandbox.add("f40", "<c/>").validate(kBookProlog + xi("href='f0'"))),
            "limit-exceeded");
}

TEST(Includer, CountsEntitiesAndIncludesTogether) {
  Sandbox sandbox = including();
  sandbox.add("f", "<!DOCTYPE a [<!ENTITY e '<c/>'>]><a>&e;</a>");
  const std::string book = "<!DOCTYPE a [<!ELEMENT a ANY><!ELEMENT c EMPTY><!ENTITY e \"" +
                           xi("href='f'") + "\">]><a>&e;</a>";
  sandbox.options.load.read.limits.entity_depth = 3;
  EXPECT_EQ(errors_of(sandbox.validate(book)), "valid");
  sandbox.options.load.read.limits.entity_depth = 2;
  EXPECT_EQ(errors_of(sandbox.validate(book)), "limit-exceeded");
}

TEST(Includer, FallsBackOnlyWhereTheStandardSays) {
  Sandbox sandbox = including();
  sandbox.add("f", "<c/>");
  for (const char* pointer :
       {"element(/1", "a b", "xpointer(//)", "xpointer(f())", "xpointer(1)", "x(^a) element(/1)"})
    EXPECT_EQ(errors_of(sandbox.validate(kBookProlog +
                                         xi("href='f' xpointer='" + std::string(pointer) + "'",
                                            "<xi:fallback><d/></xi:fallback>"))),
              "wrong-root")
        << pointer;
  for (const auto& [content, expected] :
       Cases{{"<xi:other/><xi:fallback/>", "bad-include"},
             {"<xi:fallback><xi:other/></xi:fallback>", "bad-include"},
             {"<other><xi:other/></other><xi:fallback/>", "valid"}})
    EXPECT_EQ(
        errors_of(sandbox.validate(kBookProlog + ("<a>" + xi("href='gone'", content) + "</a>"))),
        expected)
        << content;
}

TEST(Includer, TakesDefaultsFromTheDtd) {
  for (const char* defaults : {"xi:include href CDATA 'text' parse CDATA 'text'",
                               "xi:include href CDATA 'f' xml:base CDATA 'in/'",
                               "a xml:base CDATA 'in/'><!ATTLIST xi:include href CDATA 'f'",
                               "xi:include href CDATA 'two' xpointer CDATA 'element(/1/1)'"}) {
    Sandbox sandbox = including();
    sandbox.add("text", "<").add("in/f", "<a/>").add("two", "<w><a/></w>");
    EXPECT_EQ(errors_of(sandbox.validate("<!DOCTYPE a [<!ELEMENT a ANY><!ATTLIST " +
                                         std::string(defaults) + ">]><a>" + xi("") + "</a>")),
              "valid")
        << defaults;
  }
}

TEST(Includer, PaysForTheTextThatAPointerReads) {
  Sandbox sandbox = including();
  sandbox.add("f", "<a>" + repeat("<a>" + repeat("word ", 100) + "</a>", 2000) + "</a>");
  for (const char* test : {"contains(/, 1)", "/ = 1", "string-length(..)"})
    EXPECT_EQ(errors_of(sandbox.validate(kBookProlog + xi("href='f' xpointer='xpointer(//a[" +
                                                          std::string(test) + "])'"))),
              "limit-exceeded")
        << test;
}

TEST(Includer, ManyPointersIntoOneFileCostLittleEach) {
  Sandbox sandbox = including();
  sandbox.options.load.read.limits.entity_expansion = 200'000;
  sandbox.add("f", "<w>" + numbered("<a i='n{0}'>t{0}</a>", 2000) + "</w>");
  for (const char* pointer : {"xpointer(//a[@i=\"n{0}\"])", "element(/1/{1})",
                              "xpointer((//a)[{1}])", "xpointer(/w/*[.=\"t{0}\"]/text())"})
    EXPECT_EQ(errors_of(sandbox.validate(
                  kBookProlog +
                  ("<a>" + numbered(xi("href='f' xpointer='" + std::string(pointer) + "'"), 2000) +
                   "</a>"))),
              "valid")
        << pointer;
}

}  // namespace
}  // namespace dtdcheck::core
