// Each round checks the whole input, so the number of rounds must not grow with the mistakes.
#include <gtest/gtest.h>

#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

std::string list_with(const std::string& items) {
  return "<!DOCTYPE list [<!ELEMENT list (item*)><!ELEMENT item (#PCDATA)>"
         "<!ATTLIST item id ID #IMPLIED to IDREF #IMPLIED colour CDATA #IMPLIED>]><list>\n" +
         items + "</list>\n";
}

/// How many checks it takes to make `meant` of it.
std::size_t checks_to_fix(const std::string& path, const std::string& written,
                          const std::string& meant) {
  std::size_t checks = 0;
  EXPECT_TRUE(after_fixing(advising(), path, written, Applicability::Safe, &checks) == meant)
      << written.substr(0, 200);
  return checks;
}

TEST(ManyMistakes, OneRoundMendsThemAllInADocument) {
  for (const auto& [count, written, meant] :
       {std::tuple(500U, "<ITEM>a</ITEM>\n", "<item>a</item>\n"),
        std::tuple(300U, "<item id='i{0}' to='#i{0}'/>\n", "<item id='i{0}' to='i{0}'/>\n"),
        std::tuple(1500U, "<item id='i{0}' to='I{0}'/>\n", "<item id='i{0}' to='i{0}'/>\n"),
        std::tuple(200U, "<item>a</itme>\n", "<item>a</item>\n")})
    EXPECT_EQ(checks_to_fix("d.xml", list_with(numbered(written, count)),
                            list_with(numbered(meant, count))),
              3)
        << written;
}

TEST(ManyMistakes, OneRoundMendsThemAllInADtd) {
  for (const auto& [written, meant] :
       {std::pair("<!ELEMENT e{0} ((a, b) | (a, c))>\n", "<!ELEMENT e{0} (a, (b | c))>\n"),
        std::pair("<!ENTITY % m{0} '(a, b) | (a, c)'><!ELEMENT e{0} (%m{0};)>\n",
                  "<!ENTITY % m{0} 'a, (b | c)'><!ELEMENT e{0} (%m{0};)>\n"),
        std::pair("<!ELEMNET e{0} EMPTY>\n", "<!ELEMENT e{0} EMPTY>\n")})
    EXPECT_EQ(checks_to_fix("d.dtd", numbered(written, 120), numbered(meant, 120)), 3) << written;
}

TEST(ManyMistakes, ErrorsThatStayDoNotHideTheOthers) {
  const auto list = [](const std::string& name) {
    const std::string mended = "<item " + name + "='red'/>\n";
    const std::string stays = "<item width='1'/>\n";
    return list_with(repeat(stays, kUsualRound.count + 5) + repeat(mended + stays, 20) + mended);
  };
  EXPECT_LT(checks_to_fix("d.xml", list("color"), list("colour")), 10);
}

TEST(ManyMistakes, AReferenceFindsItsCapitalsAmongManyIdsWithoutDigits) {
  std::string written;
  std::string meant;
  for (std::size_t i = 0; i < 1600; ++i) {
    std::string id = "id" + std::to_string(i);
    for (char& c : id) c = is_digit(c) ? static_cast<char>(c - '0' + 'a') : c;
    written += "<item id='" + id + "' to='" + upper(id) + "'/>\n";
    meant += "<item id='" + id + "' to='" + id + "'/>\n";
  }
  EXPECT_EQ(checks_to_fix("d.xml", list_with(written), list_with(meant)), 3);
}

}  // namespace
}  // namespace dtdcheck::core
