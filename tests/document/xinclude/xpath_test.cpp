#include <fmt/format.h>
#include <gtest/gtest.h>
#include <libxml/parser.h>
#include <libxml/xpath.h>

#include "base/text/wording.hpp"
#include "report/escape.hpp"
#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

/// Each element's attribute n is its own, and no document that includes it may have that value.
std::string random_tree(const Dice& dice, std::size_t depth, std::size_t& count) {
  constexpr std::array kBetween{"",         "",         "1",       "2 ",
                                " x&amp;y", "<!--c-->", "<?p 2?>", "<![CDATA[1]]>"};
  const std::string name(1, "ab"[dice(2)]);
  std::string text =
      fmt::format("<{} n='{}'{}>", name, count++,
                  std::array{"", " k='1'", " k='x'", " xml:lang='en-GB'"}.at(dice(4)));
  for (std::size_t children = depth == 0 ? 0 : 1 + dice(3); children > 0; --children) {
    text += kBetween.at(dice(kBetween.size()));
    text += random_tree(dice, dice(depth), count);
  }
  return text + kBetween.at(dice(kBetween.size())) + "</" + name + ">";
}

std::string random_xpath(const Dice& dice) {
  constexpr std::array kAxes{"",
                             "",
                             "",
                             "descendant::",
                             "ancestor::",
                             "ancestor-or-self::",
                             "following::",
                             "preceding::",
                             "following-sibling::",
                             "preceding-sibling::",
                             "parent::",
                             "self::"};
  constexpr std::array kPredicates{"",
                                   "",
                                   "[1]",
                                   "[2]",
                                   "[last()]",
                                   "[@k='1']",
                                   "['x' = @k][1]",
                                   "[b = '1']",
                                   "[@k][2]",
                                   "[position() mod 2 = 0 or not(*)]",
                                   "[. != 1 and @n > 2]",
                                   "[@n <= ../@n + 2 * count(*)]",
                                   "[text()[2]]",
                                   "[contains(., 'x&y')]",
                                   "[comment() | processing-instruction('p')]",
                                   "[string-length(normalize-space()) < 3]",
                                   "[starts-with(translate(., '12', 'x'), 'x')]",
                                   "[substring(., 2, 1.5) = substring-after('a=1', '=')]",
                                   "[sum(*/@n) div 2 > round(-@n div 3) - -4]",
                                   "[name() = local-name(..)]",
                                   "[lang('EN')]",
                                   "[@k = //b/@n]",
                                   "[concat(@n div 4, substring-before(., 'x')) = '0.5']",
                                   "[boolean(@k) = (floor(@n div 2) = ceiling(@n div 2))]",
                                   "[count(node()) = 3]"};
  std::string path;
  for (std::size_t steps = 1 + dice(2); steps > 0; --steps) {
    path += path.empty() || dice(3) == 0 ? "//" : "/";
    path += kAxes.at(dice(kAxes.size()));
    path += "ab**"[dice(4)];
    path += kPredicates.at(dice(kPredicates.size()));
  }
  return dice(5) == 0 ? '(' + path + ")[2]" : path;
}

/// The values of n in what libxml2 selects, and below it.
void add_expected(const xmlNode* node, std::string& values) {
  if (node->type != XML_ELEMENT_NODE) return;
  values +=
      fmt::format("\"{}\"", reinterpret_cast<const char*>(node->properties->children->content));
  for (const xmlNode* child = node->children; child != nullptr; child = child->next)
    add_expected(child, values);
}

TEST(Xpath, SelectsWhatLibxml2Does) {
  const Dice dice = seeded_dice(20);
  std::size_t selecting = 0;
  for (std::size_t round = 0; round < rounds(60); ++round) {
    std::size_t count = 0;
    const std::string tree = random_tree(dice, 5, count);
    const std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)> document(
        xmlReadMemory(tree.data(), static_cast<int>(tree.size()), nullptr, nullptr,
                      XML_PARSE_NOCDATA),
        xmlFreeDoc);
    const std::unique_ptr<xmlXPathContext, decltype(&xmlXPathFreeContext)> context(
        xmlXPathNewContext(document.get()), xmlXPathFreeContext);
    std::string includes;
    std::string expected;
    for (int i = 0; i < 30; ++i) {
      const std::string path = random_xpath(dice);
      const std::unique_ptr<xmlXPathObject, decltype(&xmlXPathFreeObject)> found(
          xmlXPathEval(reinterpret_cast<const xmlChar*>(path.c_str()), context.get()),
          xmlXPathFreeObject);
      ASSERT_NE(found, nullptr) << path;
      const int selected = found->nodesetval == nullptr ? 0 : found->nodesetval->nodeNr;
      for (int j = 0; j < selected; ++j) add_expected(found->nodesetval->nodeTab[j], expected);
      selecting += selected > 0 ? 1 : 0;
      includes += fmt::format(
          "<i:include href='t' xpointer=\"xpointer({})\"><i:fallback/></i:include><a n='p{}'/>\n",
          escape_markup(path), i);
      expected += fmt::format("\"p{}\"\n", i);
    }
    Sandbox sandbox;
    sandbox.options.reader.xinclude = true;
    const Report report = sandbox.add("t", tree).validate(
        "<!DOCTYPE r [<!ELEMENT r ANY><!ELEMENT a ANY><!ELEMENT b ANY><!ATTLIST a n (z) "
        "#IMPLIED><!ATTLIST b n (z) #IMPLIED>]>"
        "<r xmlns:i='http://www.w3.org/2001/XInclude'>" +
        includes + "</r>");
    std::string actual;
    for (const Finding& error : report.diagnostics) {
      const Location& at = error.location();
      if (error.rule == Rule::BadAttributeValue)
        actual += quote(at.excerpt.substr(at.mark_begin, at.mark_end - at.mark_begin)) +
                  (at.path == "t" ? "" : "\n");
    }
    ASSERT_EQ(actual, expected) << tree << '\n' << includes;
  }
  EXPECT_GT(selecting, rounds(400));
}

}  // namespace
}  // namespace dtdcheck::core
