#include <fmt/format.h>
#include <gtest/gtest.h>

#include "support/random_dtds.hpp"
#include "support/sandbox.hpp"
#include "workspace/workspace.hpp"

namespace dtdcheck::core {
namespace {

/// `diff` must find no change in it, and flattening it again must change nothing.
std::string flat_form_of(Sandbox& sandbox, const std::string& dtd) {
  std::string flat = sandbox.convert(Form::Dtd, dtd, "main.dtd").text;
  EXPECT_EQ(sandbox.convert(Form::Dtd, flat, "flat.dtd").text, flat);
  const Checker checker(sandbox.files, sandbox.options);
  const DtdVersion after(checker, checker.input("flat.dtd"));
  EXPECT_TRUE(after.type.dtd->parameter_entities.all.empty());
  EXPECT_TRUE(compare(DtdVersion(checker, checker.input("main.dtd")), after, {}).changes.empty())
      << dtd << flat;
  return flat;
}

TEST(FlatDtd, MeansWhatItsSourceDoes) {
  const Dice dice = seeded_dice(6);
  for (std::size_t round = 0; round < 100; ++round) {
    const Syntax syntax = round % 2 == 0 ? Syntax::Xml : Syntax::Sgml;
    std::string value;
    for (std::size_t count = dice(8); count > 0; --count)
      value +=
          std::array{"%v;", "%w;", "&#38;#60;", "&#37;w;", "&e;", "'", "\n", "&#13;", "&#10;", "é"}
              .at(dice(10));
    Sandbox sandbox;
    sandbox.options.load.syntax = syntax;
    sandbox.add("lib/all.mod",
                RandomDtd(dice, syntax).text() + "<!ENTITY file SYSTEM '../text/a.ent'>");
    const std::string flat =
        flat_form_of(sandbox, fmt::format(R"(<!ENTITY % v '"&#38;#38;#38;'><!ENTITY % w "a
b"><!ENTITY own "{}"><!ENTITY own "lost"><!ENTITY % all SYSTEM "lib/all.mod">%all;)",
                                          value));
    EXPECT_NE(flat.find("SYSTEM 'text/a.ent'"), npos) << flat;
    EXPECT_EQ(flat.find("lost"), npos);
  }
}

TEST(FlatDtd, KeepsEachCommentWithItsDeclaration) {
  Sandbox sandbox;
  sandbox.add("part.mod", R"(<?xml encoding="UTF-8"?>
<!-- Licence. Use it so: <!ENTITY % part SYSTEM "part.mod"> %part; -->
<!ENTITY % text "#PCDATA"> <!-- Of the entity. -->
<!-- Of b. -->
<!ELEMENT b (%text;)>

<!-- Of c. -->
<!ENTITY % c "INCLUDE">
<![%c;[ <!ELEMENT c EMPTY> ]]>
)");
  EXPECT_EQ(flat_form_of(sandbox, R"(<!ELEMENT a   ( b,b? )> <!-- Of a. -->

<!-- Alone. -->

<!-- dtdcheck: ignore unused-parameter-entity -->

<!-- Of the -->
<!-- module. -->
<!ENTITY % part SYSTEM "part.mod">
%part;
<![IGNORE[ <!-- Off. --> ]]> <!-- Of the section. -->
<?keep this?>
)"),
            R"(<!ELEMENT a (b, b?)> <!-- Of a. -->

<!-- Alone. -->

<!-- Licence. Use it so: [...] -->

<!-- Of b. -->
<!ELEMENT b (#PCDATA)>

<!-- Of c. -->

<!ELEMENT c EMPTY>

<?keep this?>
)");
}

TEST(FlatDtd, KeepsWhatOnlySgmlHas) {
  Sandbox sandbox;
  const std::string declaration =
      sgml_declaration("NAMECASE GENERAL YES ENTITY NO", "", "OMITTAG YES SHORTTAG YES");
  EXPECT_EQ(flat_form_of(sandbox, declaration + R"(
<!DOCTYPE a [
<!entity % n "a|b"><!element (%n) - o (#pcdata&b?) -(%n;) +(b) -- why -->
<!attlist (%n) x (p|q) #current -- first -- y name #conref>
<!entity t starttag "%n"><!shortref m "&#RS;B" t><!usemap m a>
]>)"),
            declaration + R"(
<!DOCTYPE a [

<!element (a | b) - o (#pcdata & b?) -(a | b) +(b) -- why -->
<!attlist (a | b)
  x (p | q) #current -- first --
  y name #conref>
<!entity t starttag "a|b">
<!shortref m
  "&#RS;B" t>
<!usemap m a>
]>
)");
}

TEST(FlatDtd, IsNotWrittenWithAHoleInIt) {
  for (const char* dtd :
       {"<!ELEMENT a EMPTY>%absent;", "<!ELEMENT a (b", "<!ENTITY % m SYSTEM 'm'>%m;"}) {
    Sandbox sandbox;
    sandbox.options.rules.ignored.add({Rule::UndeclaredEntity});
    const Converted converted = sandbox.convert(Form::Dtd, dtd, "main.dtd");
    EXPECT_EQ(converted.text, "");
    EXPECT_NE(converted.report.verdict, Verdict::Valid);
  }
}

}  // namespace
}  // namespace dtdcheck::core
