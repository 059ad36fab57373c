#include <gtest/gtest.h>

#include "document/sgml/ordinary_content.hpp"
#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(OrdinaryContent, GivesTheReportThatTheWholeReaderGives) {
  const std::string prolog = R"(<!DOCTYPE doc [<!ELEMENT doc O O (p | list | pre)* +(note)>
<!ELEMENT p - O (#PCDATA | em | br)*><!ELEMENT em - - (#PCDATA | em)* -(note)><!ELEMENT br - O EMPTY>
<!ELEMENT list - - (items)><!ELEMENT items O O (item+)><!ELEMENT item - O (p*)><!ELEMENT pre - - CDATA>
<!ELEMENT note - O (#PCDATA)><!ENTITY e "<em>x</em>">
<!ATTLIST (p | em | item) id ID #IMPLIED size (big | small) small a-name-of-17-char CDATA #IMPLIED
  az CDATA #IMPLIED>]>)";
  std::vector<std::string> tokens{" ", "\n", "text", "a/b", "]", "&e;", "é", "<", "</>", "<em/"};
  for (const std::string name : {"p", "P", "em", "br", "list", "item", "pre", "note", "odd"}) {
    for (const char* rest : {">", ">", " id=a>", " ID='b' Size=BIG>", " aZ=\"it's\">", " az='&e;'>",
                             " big>", " az=a/b>", " a-name-of-17-char=1>", " az=1 az=2>", " x= >"})
      tokens.push_back("<" + name + rest);
    tokens.insert(tokens.end(), 3, "</" + name + ">");
  }
  const Dice dice = seeded_dice(8);
  for (std::size_t round = 0; round < 400; ++round) {
    std::string document = prolog;
    for (std::size_t i = 0; i < 25; ++i) document += tokens.at(dice(tokens.size()));
    Sandbox sandbox;
    const std::string fast = text_of(sandbox.validate(document, "doc.sgml"));
    sandbox.options.load.read.limits.token_length = kLongestOrdinaryTag - 1;
    ASSERT_EQ(fast, text_of(sandbox.validate(document, "doc.sgml"))) << document;
  }
}

}  // namespace
}  // namespace dtdcheck::core
