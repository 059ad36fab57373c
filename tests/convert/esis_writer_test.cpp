#include <gtest/gtest.h>

#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

/// With a space for each line's end. It must be the same through windows of a few bytes.
std::string esis_of(const std::string& declarations, const std::string& body,
                    const std::string& prolog = "") {
  Sandbox sandbox;
  sandbox.add("part.sgm", "\nout\n").add("pic.gif", "");
  const std::string document = prolog + "<!DOCTYPE r [" + declarations + "]>" + body;
  std::string text = sandbox.convert(Form::Esis, document).text;
  sandbox.options.reader.window_step = 3;
  EXPECT_EQ(sandbox.convert(Form::Esis, document).text, text) << body;
  std::ranges::replace(text, '\n', ' ');
  return text;
}

/// Content as events, and the rules for record ends as ISO 8879 words them, looking both ways.
class NaiveContent {
 public:
  NaiveContent(const Dice& dice, std::size_t depth) {
    for (std::size_t count = dice(7); count > 0; --count) {
      const char event = std::string_view("nnnxm?pi").at(dice(depth < 3 ? 8 : 6));
      events_ += event;
      if (event == 'p' || event == 'i') children_.emplace_back(dice, depth + 1);
    }
  }

  [[nodiscard]] std::string sgml(std::string_view line_end) const {
    std::string text;
    auto child = children_.begin();
    for (const char event : events_) {
      if (event == 'n') text += line_end;
      if (event == 'x') text += 'x';
      if (event == 'm' || event == '?') text += event == 'm' ? "<!-- m -->" : "<?>";
      if (event == 'p' || event == 'i')
        text += std::string{'<', event, '>'} + child++->sgml(line_end) + "</>";
    }
    return text;
  }

  /// Without the instructions, whose place among record ends this does not model.
  [[nodiscard]] std::string structure() const {
    std::string text;
    std::string waiting;
    auto child = children_.begin();
    for (std::size_t at = 0; at < events_.size(); ++at) {
      const char event = events_[at];
      if (event == 'i') text += "(I" + child++->structure() + ")I";
      if (event == 'x' || event == 'p') text += std::exchange(waiting, "");
      if (event == 'n' && !has_only_markup(at)) text += std::exchange(waiting, "\\n");
      if (event == 'x') text += 'x';
      if (event == 'p') text += "(P" + child++->structure() + ")P";
    }
    return text;
  }

 private:
  /// Whether the record that ends there has markup, such as the start tag, and nothing else.
  [[nodiscard]] bool has_only_markup(std::size_t end) const {
    const std::size_t start = events_.substr(0, end).rfind('n') + 1;
    return events_.substr(start, end - start).find_first_of("xp") == npos &&
           (start == 0 || start < end);
  }

  std::string events_;
  std::vector<NaiveContent> children_;
};

TEST(Esis, IgnoresTheRecordEndsThatTheStandardDoes) {
  const Dice dice = seeded_dice(3);
  for (std::size_t round = 0; round < 600; ++round) {
    const NaiveContent content(dice, 0);
    const std::string body = "<r>" + content.sgml(std::array{"\n", "\r\n", "\r"}.at(round % 3));
    std::string esis = esis_of("<!ELEMENT (r|p|i) - O (#PCDATA|p)* +(i)>", body);
    std::erase_if(esis, [](char c) { return c == ' ' || c == '-' || c == '?'; });
    ASSERT_EQ(esis, "(R" + content.structure() + ")RC") << body;
  }
}

TEST(Esis, FollowsRecordsThroughEntitiesAndSections) {
  const std::string dtd =
      "<!ELEMENT r - O (#PCDATA|c)*><!ELEMENT c - - CDATA><!ENTITY none ''><!ENTITY two 'a\nb'>"
      "<!ENTITY raw CDATA 'a\nb'><!ENTITY part SYSTEM 'part.sgm'><!ENTITY start '&#RS;'>";
  for (const auto& [body, expected] : Cases{
           {"a\n<?p>\nb", "-a ?p -\\nb"},
           {"a&none\nb", "-ab"},
           {"a\n&none;\nb", "-a\\n\\nb"},
           {"&two;&raw;", "-a\\nba\\n\\012b"},
           {"&part;.", "-\\nout\\n."},
           {"&start;\na", "-\\na"},
           {"a&#RE;b&#13;&#10;&#TAB;\\", "-a\\nb\\n\\012\\011\\\\"},
           {"a<![ CDATA [\n<b>\n]]>\nc", "-a\\n<b>\\nc"},
           {"<c>\n&two;\n</c\n<!---->\n", "(C -&two; )C"},
           {"a\nb\r\nc\rd", "-a\\nb\\n\\nc\\nd"},
       })
    EXPECT_EQ(esis_of(dtd, std::string("<r>") + body), "(R " + std::string(expected) + " )R C ");
  EXPECT_EQ(esis_of("<!ELEMENT r - O ANY>", "\r\n<r>a\nb\r\nc"), "(R -ab\\nc )R C ");
}

TEST(Esis, TakesNoRecordStartFromInsideATag) {
  EXPECT_EQ(esis_of("<!ELEMENT (r|a) - O ANY><!ENTITY e 'x'><!SHORTREF m '&#RS;' e><!USEMAP m r>",
                    "<r><a></a\n<a></r>"),
            "(R (A )A (A )A )R C ");
}

TEST(Esis, GivesEveryAttribute) {
  const std::string dtd =
      "<!ENTITY s SDATA '[s]'><!ELEMENT r - O (a*)><!ELEMENT a - O EMPTY><!ATTLIST a "
      "n NAMES #IMPLIED t CDATA 'x&s;' c (on|off) #CURRENT>";
  EXPECT_EQ(esis_of(dtd, "<r><a on n=' p\n q'><a t='&s;\n&#9;'>"),
            "(R AN TOKEN P Q AT CDATA x\\|[s]\\| AC TOKEN ON (A )A "
            "AN IMPLIED AT CDATA \\|[s]\\| \\011 AC TOKEN ON (A )A )R C ");
}

TEST(Esis, DefinesEntitiesAndNotationsOnceBeforeTheirUse) {
  const std::string dtd =
      "<!NOTATION gif PUBLIC 'g' 'view'><!ATTLIST #NOTATION gif w NUMBER 3 k (a|b) a h CDATA "
      "#IMPLIED>"
      "<!ENTITY Pic SYSTEM 'pic.gif' NDATA gif [ b w = '4' ]><!ENTITY in CDATA 'x'>"
      "<!ELEMENT r - O ANY><!ATTLIST r e ENTITIES #IMPLIED n NOTATION (gif) gif>";
  EXPECT_EQ(esis_of(dtd, "<r e='in Pic'>&Pic;"),
            "Iin CDATA x pg sview NGIF spic.gif f<OSFILE SOIBASE='doc.sgml'>pic.gif EPic NDATA GIF "
            "DPic W TOKEN 4 DPic K TOKEN B DPic H IMPLIED AE ENTITY in Pic AN NOTATION GIF "
            "(R &Pic )R C ");
}

TEST(Esis, HasThePrologsInstructionsAndFollowsTheDeclaration) {
  std::string declaration =
      sgml_declaration("NAMECASE GENERAL NO ENTITY NO", "", "OMITTAG YES SHORTTAG NO KEEPRSRE YES");
  declaration.replace(declaration.rfind("NONE"), 4, "'info'");
  EXPECT_EQ(esis_of("<?b><!ENTITY % c PI 'c'>%c;<!ELEMENT r - O ANY>", "<?d><r>\nx</r><?e>",
                    declaration + "<?a>"),
            "#info ?a ?b ?c ?d (r -\\n\\012x )r ?e C ");
}

TEST(Esis, EndsEveryElementOfADocumentThatDoesNotConform) {
  EXPECT_EQ(esis_of("<!ELEMENT r - - (#PCDATA)>", "<r><odd a=1>x"),
            "(R AA CDATA 1 (ODD -x )ODD )R ");
  EXPECT_EQ(esis_of("<!ELEMENT r - - ANY>", "<r>x<![ CDATA [y"), "(R -x )R ");
}

}  // namespace
}  // namespace dtdcheck::core
