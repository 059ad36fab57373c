#include <gtest/gtest.h>

#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

TEST(DeclarationRepair, RepairsOneMistake) {
  const std::string rest =
      "\n<!-- More. -->\n<!ELEMENT a EMPTY><!ELEMENT bold EMPTY><!ENTITY z \"z\">";
  for (const auto& [wrong, right] :
       Cases{{"<!ELEMENT r (a bold)>", "<!ELEMENT r (a, bold)>"},
             {"<!ELEMENT r (r | a bold)>", "<!ELEMENT r (r | a | bold)>"},
             {"<!ELEMENT r (a | bold, a, a)>", "<!ELEMENT r (a , bold, a, a)>"},
             {"<!ELEMENT r (a, bold,)>", "<!ELEMENT r (a, bold)>"},
             {"<!ELEMENT r (a, (bold)>", "<!ELEMENT r (a, (bold))>"},
             {"<!ELEMENT r (a))>", "<!ELEMENT r (a)>"},
             {"<!ELEMENT r (#PCDATA | a*>", "<!ELEMENT r (#PCDATA | a)*>"},
             {"<!ELEMENT r (#PCDATA | a)>", "<!ELEMENT r (#PCDATA | a)*>"},
             {"<!ELEMENT r (PCDATA)>", "<!ELEMENT r (#PCDATA)>"},
             {"<!ELEMENT r a, bold>", "<!ELEMENT r (a, bold)>"},
             {"<!ELEMENT r (blod, a, blod)>", "<!ELEMENT r (bold, a, bold)>"},
             {"<!ELEMENT r ANY", "<!ELEMENT r ANY>"},
             {"<!ELEMNT r ANY>", "<!ELEMENT r ANY>"},
             {"<ELEMENT r ANY>", "<!ELEMENT r ANY>"},
             {"<!ATTLIST a x CDATA y ID #IMPLIED>", "<!ATTLIST a x CDATA #IMPLIED y ID #IMPLIED>"},
             {"<!ATTLIST a x #IMPLIED>", "<!ATTLIST a x CDATA #IMPLIED>"},
             {"<!ATTLIST a x (y | n) y>", "<!ATTLIST a x (y | n) \"y\">"},
             {"<!ATTLIST a x CDATA required>", "<!ATTLIST a x CDATA #REQUIRED>"},
             {"<!ATTLIST a x #PCDATA #IMPLIED>", "<!ATTLIST a x CDATA #IMPLIED>"},
             {"<!ATTLIST a x (#PCDATA) 'v'>", "<!ATTLIST a x CDATA 'v'>"},
             {"<!ATTLIST a x (s | m | s m) 's'>", "<!ATTLIST a x (s | m | s-m) 's'>"},
             {"<!ATTLIST a x (s | m l) 's'>", "<!ATTLIST a x (s | m | l) 's'>"},
             {"<!ATTLIST a x (s | m | s) 's'>", "<!ATTLIST a x (s | m) 's'>"},
             {"<!ATTLIST a x ID #IMPLIED>\n y CDATA ''>\n z CDATA '>'>",
              "<!ATTLIST a x ID #IMPLIED\n y CDATA ''\n z CDATA '>'>"},
             {"<!ATTLIST a x ID #IMPLIED\n>\n<!-- Y. -->\n y CDATA ''",
              "<!-- Y. -->\n<!ATTLIST a x ID #IMPLIED\n y CDATA ''>"},
             {"<!ATTLIST a\r\n <!-- X. -->\r\n x ID #IMPLIED>",
              "<!-- X. -->\r\n<!ATTLIST a\r\n x ID #IMPLIED>"},
             {"<!ELEMENT r (a,<!-- Or not. --> bold)>", "<!-- Or not. -->\n<!ELEMENT r (a, bold)>"},
             {"<!ENTITY % c 'y ID #IMPLIED'><!ATTLIST a x CDATA ''>\n %c;>",
              "<!ENTITY % c 'y ID #IMPLIED'><!ATTLIST a x CDATA ''\n %c;>"},
             {"<! -- Ours. -->", "<!-- Ours. -->"},
             {"<!ENTITY % b 'a'><!ENTITY % c '%%b;'><!ELEMENT r (%c;)>",
              "<!ENTITY % b 'a'><!ENTITY % c '%b;'><!ELEMENT r (%c;)>"},
             {"<!ENTITY % b 'a'><!ELEMENT r (%%b;)>", "<!ENTITY % b 'a'><!ELEMENT r (%b;)>"},
             {"<!ENTITY % b '<!ELEMENT r ANY>'>%%b;", "<!ENTITY % b '<!ELEMENT r ANY>'>%b;"},
             {"<!ENTITY % b 'INCLUDE'><![%b[<!ELEMENT r ANY>]]>",
              "<!ENTITY % b 'INCLUDE'><![%b;[<!ELEMENT r ANY>]]>"},
             {"<![INCLUDE[<!ELEMENT r ANY>]>", "<![INCLUDE[<!ELEMENT r ANY>]]>"},
             {"<![IGNORE[\n]>\n<!ENTITY % b 'a'><!ELEMENT r (%b;)>",
              "<![IGNORE[\n]]>\n<!ENTITY % b 'a'><!ELEMENT r (%b;)>"},
             {"<!ENTITY e \"text>", "<!ENTITY e \"text\">"},
             {"<!ENTITY e \"text'>", "<!ENTITY e \"text\">"},
             {"<!-- Ours.\n<!ELEMENT r ANY>", "<!-- Ours. -->\n<!ELEMENT r ANY>"}}) {
    Sandbox sandbox = advising();
    EXPECT_EQ(with_suggestion(sandbox.lint(wrong + rest), sandbox, "main.dtd"), right + rest);
  }
}

TEST(DeclarationRepair, RepairsEveryMistakeInOneRun) {
  Sandbox sandbox = advising();
  const Report report = sandbox.lint(
      "<!ELEMENT r (reset port, rule)>\n<!ELEMENT reset >\n<!ENTITYthin '&#8201;'>\n<!ENTITY %x "
      "'y'>\n<!-- Open\n"
      "<!element port empty>\n<!ATTLIST port way (in|out) '' a CDATA IMPLIED b CDTA #IMPLIED\n"
      "<!ENTITY motto \"Say \"yes\" now\">\n<!ELEMENT rule ANY>\n");
  EXPECT_EQ(with_all_suggestions(report, sandbox, "main.dtd"),
            "<!ELEMENT r (reset, port, rule)>\n<!ELEMENT reset EMPTY >\n<!ENTITY thin "
            "'&#8201;'>\n<!ENTITY % x 'y'>\n<!-- Open -->\n"
            "<!ELEMENT port EMPTY>\n<!ATTLIST port way (in|out) #IMPLIED a CDATA #IMPLIED b CDATA "
            "#IMPLIED>\n"
            "<!ENTITY motto 'Say \"yes\" now'>\n<!ELEMENT rule ANY>\n");
}

TEST(DeclarationRepair, AMisspeltNameExplainsWhatCanNeverBeValid) {
  for (const auto& [wrong, right] :
       Cases{{"<!ELEMENT r (a)><!ELEMENT a (PCDATA)>", "<!ELEMENT r (a)><!ELEMENT a (#PCDATA)>"},
             {"<!ELEMENT r (a)><!ELEMENT a (EMPTY)>", "<!ELEMENT r (a)><!ELEMENT a EMPTY>"},
             {"<!ELEMENT r (item)><!ELEMENT itme ANY><!ATTLIST item a CDATA ''>",
              "<!ELEMENT r (item)><!ELEMENT item ANY><!ATTLIST item a CDATA ''>"}}) {
    Sandbox sandbox = advising();
    EXPECT_EQ(with_suggestion(sandbox.lint(wrong), sandbox, "main.dtd"), right);
  }
}

TEST(DeclarationRepair, NeverJoinsAKeywordToAName) {
  for (const char* text :
       {"<!ENTITY % set PUBLIC '-//A//B//EN'>", "<!ENTITY set PUBLIC '-//A//B//EN' >"})
    EXPECT_EQ(after_fixing(advising(), "main.dtd", text, Applicability::Unsafe), text);
}

TEST(DeclarationRepair, KeepsTheEndOfADeclarationThatHasSeveralMistakes) {
  const std::string start = "<!ENTITY % c 'x ID #IMPLIED'><!ELEMENT a ANY><!ATTLIST a ";
  EXPECT_EQ(after_fixing(advising(), "main.dtd", start + "%%c; y #PCDATA #IMPLIED>"),
            start + "%c; y CDATA #IMPLIED>");
  const std::string mixed =
      start + "x ID #IMPLIED -- x --\n y CDATA '' <!-- y -->\n>\n<!ELEMENT b ANY>";
  EXPECT_EQ(after_fixing(advising(), "main.dtd", mixed), mixed);
}

TEST(DeclarationRepair, AnotherNumberOrPrefixIsNoTypo) {
  for (const char* dtd : {"<!ELEMENT a (sect1, sect2?)><!ELEMENT sect1 ANY>",
                          "<!ELEMENT a (m:math?)><!ELEMENT math ANY>"})
    EXPECT_EQ(after_fixing(advising(), "main.dtd", dtd, Applicability::Unsafe), dtd);
}

TEST(DeclarationRepair, OffersNoBarThatListsANameTwice) {
  Sandbox sandbox = advising();
  const Report report = sandbox.lint("<!ELEMENT a (a | b | a b)?><!ELEMENT b EMPTY>");
  ASSERT_EQ(report.diagnostics.size(), 1);
  EXPECT_FALSE(report.diagnostics.front().suggestion);
}

TEST(DeclarationRepair, CorrectsThePathOfAModule) {
  for (const char* wrong : {"../parts/m.mod", "dtds/parts/m.mod"}) {
    Sandbox sandbox = advising();
    sandbox.add("v1/parts/m.mod", "<!ELEMENT r ANY>");
    const auto dtd = [](const std::string& path) {
      return "<!ENTITY % m SYSTEM '" + path + "'>%m;";
    };
    EXPECT_EQ(with_suggestion(sandbox.lint(dtd(wrong), "v1/main.dtd"), sandbox, "v1/main.dtd"),
              dtd("parts/m.mod"));
  }
}

TEST(DeclarationRepair, AGuessThatNeedsAnUnsupportedFeatureIsPassedOver) {
  Sandbox sandbox = advising();
  sandbox.options.load.syntax = Syntax::Sgml;
  EXPECT_EQ(errors_of(sandbox.lint("<!ELEENT (p) 0 - - ANY>")), "syntax-error");
}

TEST(DeclarationRepair, AModelThatIsOnlyAGuessCausesNoError) {
  EXPECT_EQ(errors_of(with_letters("<!ELEMENT r (a b)>", "<r><b/><x/></r>")),
            "syntax-error undeclared-element");
}

}  // namespace
}  // namespace dtdcheck::core
