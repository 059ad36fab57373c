#include <gmock/gmock.h>

#include "support/readers.hpp"

namespace dtdcheck::core {
namespace {

TEST(XmlReader, AnEntityMustBeWellFormedByItself) {
  for (const std::string text : {"<a>", "</a><a>", "</d><d>", "&#38;", "]]>", "<a", "<!--"}) {
    EXPECT_EQ(Sandbox()
                  .validate("<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY m '" + text + "'>]><a>&m;</a>")
                  .verdict,
              Verdict::Malformed)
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
  sandbox.options.reader.choice = XmlReaderChoice::Libxml2;
  const std::string start =
      "<!DOCTYPE a [<!ELEMENT a ANY>]><a><!-- <a" + numbered(" a{0}=''", 5000);
  EXPECT_EQ(errors_of(sandbox.validate(start + "> --></a>")), "valid");
  EXPECT_EQ(errors_of(sandbox.validate(start + " b='--'> --></a>")), "syntax-error");
}

TEST(XmlReader, JudgesAnyDepth) {
  Sandbox sandbox;
  sandbox.options.reader.choice = XmlReaderChoice::Libxml2;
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
  EXPECT_EQ(errors_of(check("&part;", down + up + "</a><a>")),
            "undeclared-element syntax-error syntax-error");
  EXPECT_EQ(check("&part;", down).verdict, Verdict::Malformed);
  for (const std::size_t level : {0U, 497U, 498U, 499U, 500U, 1499U, 2500U}) {
    const std::string name = "e" + std::to_string(level);
    std::string wrong = up;
    wrong.replace(wrong.find("</" + name + ">"), name.size() + 2, "</x");
    EXPECT_EQ(check(down + wrong, "").diagnostics.back().message,
              "</x> does not match the open <" + name + ">");
  }
}

}  // namespace
}  // namespace dtdcheck::core
