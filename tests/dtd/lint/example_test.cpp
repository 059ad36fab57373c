#include <fmt/format.h>
#include <gtest/gtest.h>

#include "dtd/lint/explanation.hpp"
#include "support/random_dtds.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

/// Each element's example, once it has been validated where its notes say that it is valid.
std::map<std::string, std::string> examples_of(const std::string& text, Syntax syntax) {
  Sandbox sandbox;
  sandbox.options.load.syntax = syntax;
  sandbox.add("main.dtd", text);
  const auto validate = [&](const Example& example) {
    std::string targets;
    for (const std::string& id : example.outside_ids) targets += "<top id='" + id + "'></top>";
    return sandbox.validate(fmt::format(
        R"(<!DOCTYPE top SYSTEM "main.dtd" [<!ELEMENT top {}ANY><!ATTLIST top id ID #IMPLIED>{}]><top>{}{}</top>)",
        syntax == Syntax::Xml ? "" : "- - ", example.declarations, targets, example.markup));
  };
  if (validate({}).verdict != Verdict::Valid) return {};
  const Checker checker(sandbox.files, sandbox.options);
  const DocumentType type = checker.load(checker.input("main.dtd"));
  LeastMarkup examples(*type.dtd);
  std::map<std::string, std::string> found;
  for (const Symbol symbol : type.dtd->declaration_order) {
    const std::optional<Example> example = example_of(*type.dtd, (*type.dtd)[symbol], examples);
    if (!example) continue;
    const Report report = validate(*example);
    EXPECT_EQ(errors_of(report), "valid") << text << example->markup << text_of(report);
    found.emplace((*type.dtd)[symbol].name(), example->markup);
  }
  return found;
}

TEST(Examples, AreSmallestAndValid) {
  auto found = examples_of(R"(
    <!ELEMENT sec (title?, (sec | list | anchor | para)+)>
    <!ATTLIST sec id ID #REQUIRED kind (x | y) #REQUIRED role CDATA #IMPLIED>
    <!ELEMENT list (list | (para, para) | (sec, sec))>
    <!ELEMENT title (#PCDATA)> <!ELEMENT para (#PCDATA | ref)*> <!ELEMENT anchor EMPTY>
    <!ELEMENT ref EMPTY> <!ATTLIST ref to IDREF #REQUIRED>
    <!ELEMENT link EMPTY> <!ATTLIST link to IDREFS #REQUIRED name ID #IMPLIED>
    <!ELEMENT image EMPTY> <!ATTLIST image file ENTITY #REQUIRED>
    <!ELEMENT web EMPTY> <!ATTLIST web x:to CDATA #REQUIRED xmlns:x CDATA #IMPLIED>
    <!ATTLIST pair xmlns:x CDATA #FIXED "urn:x">
    <!ELEMENT pair (sec, sec)> <!ELEMENT endless (endless)> <!ELEMENT orphan (missing)>)",
                           Syntax::Xml);
  EXPECT_EQ(found["sec"], "<sec id=\"id1\" kind=\"x\">\n  <para>text</para>\n</sec>");
  EXPECT_EQ(found["list"], "<list>\n  <para>text</para>\n  <para>text</para>\n</list>");
  EXPECT_EQ(found["link"], R"(<link name="id1" to="id1"/>)");
  EXPECT_EQ(found["web"], R"(<web xmlns:x="urn:x" x:to="..."/>)");
  EXPECT_TRUE(found.contains("ref") && found.contains("image") && found.contains("pair"));
  EXPECT_FALSE(found.contains("endless") || found.contains("orphan"));
}

TEST(Examples, DoNotDependOnTheOrderOfAChoice) {
  for (const char* model : {"(list | p)", "(p | list)"}) {
    auto found = examples_of(
        fmt::format("<!ELEMENT list (item)><!ELEMENT item {}><!ELEMENT p EMPTY>", model),
        Syntax::Xml);
    EXPECT_EQ(found["item"], "<item>\n  <p/>\n</item>") << model;
  }
}

TEST(Examples, KeepToExclusionsAtAnyDepth) {
  auto found = examples_of(
      "<!ELEMENT note - - (body) -(p)> <!ELEMENT body - - (p | list)>"
      "<!ELEMENT list - - (br, br)> <!ELEMENT p - O (#PCDATA)> <!ELEMENT br - O EMPTY>",
      Syntax::Sgml);
  EXPECT_EQ(found["body"], "<body>\n  <p>text</p>\n</body>");
  EXPECT_NE(found["note"].find("<list>"), npos);
}

TEST(Examples, AreLeftOutWhenTheyDoubleAtEachLevel) {
  std::string dtd = "<!ELEMENT e100 EMPTY>";
  for (int i = 0; i < 100; ++i) dtd += fmt::format("<!ELEMENT e{0} (e{1}, e{1})>", i, i + 1);
  EXPECT_EQ(examples_of(dtd, Syntax::Xml).size(), 7);
}

TEST(Examples, AreValidInRandomDtds) {
  const Dice dice = seeded_dice(24);
  std::size_t count = 0;
  for (std::size_t i = 0; i < 300; ++i) {
    const Syntax syntax = i % 2 == 0 ? Syntax::Xml : Syntax::Sgml;
    count += examples_of(RandomDtd(dice, syntax).text(), syntax).size();
  }
  EXPECT_GT(count, 300);
}

}  // namespace
}  // namespace dtdcheck::core
