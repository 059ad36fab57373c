#include <gtest/gtest.h>

#include "convert/iso_characters.hpp"
#include "convert/xml_spelling.hpp"
#include "document/sgml/ordinary_content.hpp"
#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

const std::string kTravelProlog = R"(<!DOCTYPE Doc [<!ELEMENT Doc O O (P | List | Pre)* +(Note)>
<!ELEMENT P - O (#PCDATA | Em | Br)*><!ELEMENT (Em | Note) - - (#PCDATA)><!ELEMENT Br - O EMPTY>
<!ELEMENT List - - (P+)><!ELEMENT Pre - - CDATA><!ENTITY dash SDATA "[mdash ]">
<!ENTITY odd SDATA "[odd?>]"><!ENTITY pi PI "?>"><!ATTLIST (P | Em) Id ID #IMPLIED To IDREFS #IMPLIED
  Size (Big | Small) Small Say CDATA #IMPLIED Col NMTOKEN #IMPLIED><!ATTLIST Note By NAME #CURRENT>]>)";

/// Without its declaration, and the line end after its root.
std::string xml_of(const std::string& body, const std::string& prolog = kTravelProlog) {
  const std::string text = Sandbox().convert(Form::Xml, prolog + body).text;
  EXPECT_TRUE(is_well_formed(text)) << text;
  return std::string(trim(text.substr(text.find('\n'))));
}

TEST(XmlFromSgml, KeepsWhatTheAuthorMeant) {
  for (const auto& [body, expected] : Cases{
           {"<P SMALL Col=C1 Say='a\"&dash;<&#10;'>A &dash; &#60;b ]]>",
            "<doc><p size=\"small\" col=\"c1\" say=\"a&quot;—&lt;&#10;\">A — &lt;b </p></doc>"},
           {"<p to='one TWO'><p id=One><p id=Two to=two>",
            R"(<doc><p to="one TWO"></p><p id="one"></p><p id="TWO" to="TWO"></p></doc>)"},
           {"<p><note by=Ann></><note></><br>",
            R"(<doc><p><note by="ann"></note><note by="ann"></note><br/></p></doc>)"},
           {"<list>\n<p>\na\n<p>b\n</list>", "<doc><list>\n<p>a</p>\n<p>b</p>\n</list></doc>"},
           {"<p>a\r\nb\nc\rd", "<doc><p>a\nb\nc\nd</p></doc>"},
           {"<pre><a>&dash;</pre>", "<doc><pre>&lt;a&gt;&amp;dash;</pre></doc>"},
           {"<p><!-- a -- -- b --><![ IGNORE [c--d]]><?x y?><?xml z><?1>",
            "<doc><p><!-- a --><!-- b --><!--<![ IGNORE [c- -d]]>--><?x y?><?sgml xml z?><?sgml "
            "1?></p></doc>"},
           {"<p>&odd;&#1;R&D", "<doc><p><?sdata odd [odd? >]?><?char U+0001?>R&amp;D</p></doc>"},
           {"<p><![if x]>a<![ %no; [b]]>c",
            "<doc><p><!--<![if x]>-->a<!--<![ %no; [-->bc</p></doc>"},
           {"<!--a--><doc></doc><!--z-->", "<!--a-->\n<doc></doc>\n<!--z-->"},
           {"<doc></doc><!--z-->late<p>", "<doc><!--z-->\nlate<p></p></doc>"},
       })
    EXPECT_EQ(xml_of(body), expected);
}

TEST(XmlFromSgml, DeclaresWhatAttributesName) {
  EXPECT_EQ(xml_of("<r e=Pic f=gif>",
                   "<!-- a --><!DOCTYPE r [<!-- b --><!NOTATION GIF SYSTEM><!ELEMENT r - O ANY>"
                   "<!ENTITY Pic SYSTEM 'a b#\".gif' NDATA gif><!ATTLIST r e ENTITY #IMPLIED f "
                   "(gif) gif>]>"),
            "<!-- a -->\n<!-- b -->\n<!DOCTYPE r [\n<!NOTATION GIF SYSTEM \"\">\n"
            "<!ENTITY Pic SYSTEM \"a%20b%23%22.gif\" NDATA GIF>\n]>\n<r e=\"Pic\" f=\"GIF\"></r>");
}

TEST(XmlFromSgml, NamesFilesFromTheDocument) {
  Sandbox sandbox;
  sandbox
      .add("book/art/all.ent", "<!ENTITY a SYSTEM 'a.gif' NDATA n><!ENTITY b PUBLIC 'b' NDATA n>")
      .add("book/art/catalog", "PUBLIC b ../../b.gif")
      .add("b.gif", "");
  const Converted xml =
      sandbox.convert(Form::Xml,
                      "<!DOCTYPE r [<!NOTATION n SYSTEM><!ENTITY % all SYSTEM "
                      "'art/all.ent'>%all;<!ENTITY c CDATA ''>"
                      "<!ELEMENT r - O EMPTY><!ATTLIST r e ENTITY #IMPLIED>]><r e=c>",
                      "book/doc.sgml");
  EXPECT_NE(xml.text.find(R"(<!ENTITY a SYSTEM "art/a.gif")"), npos) << xml.text;
  EXPECT_NE(xml.text.find(R"(<!ENTITY b PUBLIC "b" "../b.gif")"), npos) << xml.text;
  EXPECT_EQ(xml.report.diagnostics.at(0).rule, Rule::NoXmlEquivalent);
}

TEST(XmlFromSgml, SpellsNamesAndCharacters) {
  EXPECT_EQ(as_xml_name("a$b"), "a_x0024_b");
  EXPECT_EQ(as_xml_name("-é_x"), "_x002D_é_x");
  EXPECT_NE(as_xml_name("a_x0024_b"), as_xml_name("a$b"));
  for (const auto& [text, characters] : Cases{{"[eacute]", "é"},
                                              {"[lsqb  ]", "["},
                                              {"[Zcaron]", "Ž"},
                                              {"[zhcy  ]", "ж"},
                                              {"[half  ]", "½"},
                                              {"[Afr   ]", "𝔄"},
                                              {"[nvlt  ]", "<\u20D2"},
                                              {"—", "—"}})
    EXPECT_EQ(characters_for_sdata(text), characters);
  for (const char* text : {"", "[]", "[-]", "[21]", "mdash", "[mdash", "x"})
    EXPECT_FALSE(characters_for_sdata(text)) << text;
}

TEST(XmlFromSgml, IsWellFormedAndTheSameByEveryPath) {
  std::vector<std::string> tokens{" ",
                                  "\n",
                                  "\r\n",
                                  "text",
                                  "a/b",
                                  "]]>",
                                  "&dash;",
                                  "&odd;",
                                  "&pi;",
                                  "&no",
                                  "é",
                                  "<",
                                  "</>",
                                  "<>",
                                  "<em/",
                                  "&#0;",
                                  "&#xD800;",
                                  "&#55296;",
                                  "\x01",
                                  "\uFFFE",
                                  "<!-- a --->",
                                  "<!-- c -->",
                                  "<!--",
                                  "<?",
                                  "<?xml?>",
                                  "<![ IGNORE [--]]>",
                                  "<![ RCDATA [",
                                  "<!X>",
                                  "<![if a]>",
                                  "<![ %a; ["};
  for (const std::string name : {"doc", "P", "em", "br", "list", "pre", "note", "odd"}) {
    for (const char* rest :
         {">", ">", " id=A>", " say='&odd;\n' say=2>", " big>", " by=x>", " x=1 X=2>", " y= >"})
      tokens.push_back("<" + name + rest);
    tokens.insert(tokens.end(), 3, "</" + name + ">");
  }
  const Dice dice = seeded_dice(5);
  for (std::size_t round = 0; round < 400; ++round) {
    std::string document = kTravelProlog;
    for (std::size_t count = dice(25); count > 0; --count)
      document += tokens.at(dice(tokens.size()));
    Sandbox sandbox;
    const Converted fast = sandbox.convert(Form::Xml, document);
    ASSERT_TRUE(is_well_formed(fast.text)) << document << fast.text;
    ASSERT_EQ(errors_of(fast.report), errors_of(sandbox.validate(document, "doc.sgml")))
        << document;
    sandbox.options.load.read.limits.token_length = kLongestOrdinaryTag - 1;
    sandbox.options.reader.window_step = 1 + round % 7;
    ASSERT_EQ(fast.text, sandbox.convert(Form::Xml, document).text) << document;
  }
}

TEST(XmlFromSgml, IsWrittenWhileItIsRead) {
  Sandbox sandbox;
  sandbox.add("doc.sgml", kTravelProlog + repeat("<p>Some text<!-- and more -->\n", 20'000));
  const Checker checker(sandbox.files, sandbox.options);
  AutomataCache automata_cache;
  std::size_t pieces = 0;
  Output output([&](std::string_view text) { pieces += text.size() <= 65'536 ? 1 : 1000; });
  Conversion conversion{Form::Xml, output};
  EXPECT_EQ(checker.validate(checker.input("doc.sgml"), automata_cache, &conversion).report.verdict,
            Verdict::Valid);
  EXPECT_EQ(pieces, 10);
}

}  // namespace
}  // namespace dtdcheck::core
