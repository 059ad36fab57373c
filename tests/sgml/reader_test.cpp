#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

using SgmlCases = std::initializer_list<std::pair<const char*, const char*>>;

/// Each case is also read through windows of a few bytes.
void expect_sgml(const std::string& declarations, SgmlCases cases, const std::string& prolog = "") {
  for (const auto& [body, expected] : cases) {
    for (const std::size_t step : {Window::kDefaultStep, std::size_t{3}}) {
      Sandbox sandbox;
      sandbox.add("part.sgm", "<p>outside").options.window_step = step;
      EXPECT_EQ(errors_of(sandbox.validate(prolog + "<!DOCTYPE r [" + declarations + "]>\n" + body,
                                           "doc.sgml")),
                expected)
          << body;
    }
  }
}

TEST(Sgml, ImpliesTags) {
  expect_sgml(
      "<!ELEMENT r O O (h, b)><!ELEMENT h O O (t)><!ELEMENT t O O (#PCDATA)><!ELEMENT b O O (p*, "
      "l?)><!ELEMENT p - O (#PCDATA|e)*><!ELEMENT e - - (#PCDATA)><!ELEMENT l - - (p+)>",
      {{"title<p>one<P>two<l><p></l>", "valid"},
       {"<t></t>", "missing-element"},
       {"<t><p><e>open", "missing-tag"},
       {"<t><p><e>open<p>next<p>", "unexpected-element"},
       {"<t><l>text</l>", "unexpected-text"},
       {"<t><p><l><p></l></p>", "unexpected-end-tag"},
       {"<t><p></r><p>", "unexpected-element"},
       {"<t><p></r>&#32;", "unexpected-text"},
       {"<t><unknown><p>", "undeclared-element"},
       {"<l><p></l>", "unexpected-element"},
       {"<t><p><e><p>one<p>two<p>three</e>", "unexpected-element"},
       {"", "missing-element"}});
}

TEST(Sgml, MatchesAllGroupsAndExceptions) {
  expect_sgml(
      "<!ELEMENT r - O (a & b? & c) +(n)><!ELEMENT (a|b) - O EMPTY><!ELEMENT c - - (a?) "
      "-(a)><!ELEMENT n - - ANY -(n)>",
      {{"<r><c><n></n></c><n>x</n><a>", "valid"},
       {"<r><a><b>", "missing-element"},
       {"<r><a><a><c></c>", "unexpected-element"},
       {"<r><a><c><a></c>", "unexpected-element"},
       {"<r><a><c></c><n><n></n></n>", "unexpected-element"},
       {"<r><c></c><a></a>", "unexpected-end-tag"}});
  const std::string members = numbered("<e{0}>", 1000);
  expect_sgml("<!ELEMENT r - O (" + numbered("e{0}", 1000, "&") + ")><!ELEMENT (" +
                  numbered("e{0}", 1000, "|") + ") - O EMPTY>",
              {{("<r>" + members).c_str(), "valid"}});
}

TEST(Sgml, WhiteSpaceIsTextInMixedContent) {
  expect_sgml("<!ELEMENT r - O (#PCDATA | (a, a))><!ELEMENT a - O EMPTY>",
              {{"<r><a><a>", "valid"}, {"<r><a>\n<a>", "unexpected-text"}});
}

TEST(Sgml, ReadsShortTags) {
  expect_sgml(
      "<!ELEMENT r - O (p+)><!ELEMENT p - O (#PCDATA|e)*><!ELEMENT e - - (#PCDATA)><!ATTLIST p k "
      "(x|y) x n CDATA #IMPLIED>",
      {{"<r<p Y n=a.1>a<>b</><p><e/c/ d/ <e>f</e</p>", "valid"},
       {"<r><p>a < b & c </ d <! e", "valid"},
       {"<r><p n=a%b>", "syntax-error"},
       {"<r><p z>", "bad-attribute-value"},
       {"<r><p x k=y>", "syntax-error"},
       {"<r><p></p n>", "syntax-error"}});
}

TEST(Sgml, ReadsDeclaredContentAndMarkedSections) {
  expect_sgml(
      "<!ELEMENT r - O (c|d)*><!ELEMENT c - - CDATA><!ELEMENT d - - RCDATA><!ENTITY close "
      "'</d>'><!ENTITY open '<c>'><!ENTITY % off 'IGNORE'>",
      {{"<r><c><x>&no; </ ]]></c><d><x>&close;</d>", "valid"},
       {"<r><c></x></c>", "unexpected-end-tag"},
       {"<r><d>&no;</d>", "undeclared-entity"},
       {"<r><![ %off; [ x <![CDATA[ ]]> ]]><![ TEMP [ <c></c> ]]><!-- a -- -- b --><!><?p>",
        "valid"},
       {"<r><![CDATA[ ]]>", "unexpected-text"},
       {"<r><![RCDATA[x]]>", "unexpected-text"},
       {"<r>]]>", "syntax-error"},
       {"<r><![[", "syntax-error"},
       {"<r><!-- a -- b -->", "syntax-error"},
       {"<r>&open;</c>", "syntax-error"}});
}

TEST(Sgml, ReadsEachKindOfEntity) {
  const std::string declarations =
      "<!ELEMENT r - O (p*)><!ELEMENT p - O (#PCDATA)><!ENTITY c CDATA '<x>'><!ENTITY s SDATA "
      "'[s]'><!ENTITY i PI 'i'><!ENTITY e SYSTEM 'part.sgm'><!ENTITY sub SYSTEM 's' SUBDOC>";
  expect_sgml(declarations, {{"<r>&i\n&e &c;&s&#65 &#RE;", "valid"},
                             {"<r>&s;", "unexpected-text"},
                             {"<r><p>&C;", "undeclared-entity"},
                             {"<r><p>&#x41;", "syntax-error"},
                             {"<r><p>&sub;", "unsupported-feature"}});
  expect_sgml(declarations + "<!ENTITY #DEFAULT SDATA '?'>", {{"<r><p>&anything;", "valid"}});
}

TEST(Sgml, ReadsShortReferences) {
  expect_sgml(
      R"(<!ELEMENT r - O (p+)><!ELEMENT p - - (#PCDATA)><!ENTITY split '</p><p>'><!ENTITY end ENDTAG 'p'><!SHORTREF m "&#RS;B&#RE;" split "-" end><!USEMAP m p>)",
      {{"<r><p>a -- b\r\n \t\r\nc-", "valid"},
       {"<r><p>a-b", "unexpected-text"},
       {"<r><p><!USEMAP #EMPTY>a-b</p>", "valid"},
       {"<r><p><!USEMAP n></p>", "bad-short-reference"}});
  expect_sgml(
      R"(<!ELEMENT r - O (#PCDATA)><!ENTITY bad '<x>'><!SHORTREF m "&#RS;" bad><!USEMAP m r>)",
      {{"<r>a\n", "valid"}, {"<r>a\nb", "undeclared-element"}});
}

TEST(Sgml, ChecksItsOwnAttributeTypes) {
  expect_sgml(
      "<!ELEMENT r - O (a|c)*><!ELEMENT (a|c) - - (#PCDATA)><!ATTLIST a n NUMBERS #IMPLIED t "
      "NUTOKEN #IMPLIED m NAME #IMPLIED i ID #IMPLIED to IDREF #CONREF><!ATTLIST c k CDATA "
      "#CURRENT>",
      {{"<r><a N='1 22' t=1x m=x1 i=Top></a><a to=TOP><c k=''></c><c></c>", "valid"},
       {"<r><a n=1x></a>", "bad-attribute-value"},
       {"<r><a t=x></a>", "bad-attribute-value"},
       {"<r><a m=a_b></a>", "syntax-error bad-attribute-value"},
       {"<r><a i=x></a><a i=X></a>", "duplicate-id"},
       {"<r><c></c>", "missing-attribute"},
       {"<r><a i=x to=x></a>", "unexpected-end-tag"}});
}

TEST(Sgml, FollowsItsDeclaration) {
  const std::string naming =
      R"(LCNMSTRT "" UCNMSTRT "" LCNMCHAR "_" UCNMCHAR "_" NAMECASE GENERAL NO ENTITY YES)";
  const std::string dtd = "<!ELEMENT r - O (#PCDATA|a_b)*><!ELEMENT a_b - O EMPTY><!ENTITY e 'x'>";
  expect_sgml(dtd,
              {{"<r><a_b>&E;&#x41;</r>", "valid"},
               {"<r><A_B></r>", "undeclared-element"},
               {"<r>", "missing-tag"},
               {"<r//", "syntax-error"},
               {"<r>é</r>", "bad-encoding"},
               {"<r>&#300;</r>", "syntax-error"}},
              sgml_declaration(naming, R"(HCRO "&#38;#x")", "OMITTAG NO SHORTTAG NO"));
  expect_sgml(dtd,
              {{"<r>text", "valid"},
               {"<r><?p?>", "unsupported-feature"},
               {"<r><(x)y>", "unsupported-feature"},
               {"<r><!USELINK x>", "unsupported-feature"}},
              sgml_declaration(naming, R"(PIC "?>")",
                               "DATATAG YES OMITTAG YES RANK YES SHORTTAG YES CONCUR YES 1"));
  expect_sgml(dtd, {{"<r>", "syntax-error"}},
              sgml_declaration(naming, "", "OMITAG NO SHORTTAG YES"));
  expect_sgml(dtd, {{"<r>", "syntax-error"}},
              sgml_declaration(naming, "", "OMITTAG N0 SHORTTAG YES"));
  expect_sgml(dtd, {{"<r>", "unsupported-feature"}},
              sgml_declaration(naming, "", "OMITTAG YES SHORTTAG YES EMPTYNRM YES"));
  expect_sgml("<!element r - O ANY>", {{"<r>", "syntax-error"}},
              sgml_declaration(naming, "", "OMITTAG YES SHORTTAG YES"));
  expect_sgml("<!ELEMENT r 1 - O ANY>", {{"<r1>", "unsupported-feature"}});
  expect_sgml("<!ELEMENT r - O ([a, 'x'])>", {{"<r>", "unsupported-feature"}});
}

TEST(Sgml, FindsItsDeclarationInACatalogOrAnOption) {
  Sandbox sandbox;
  sandbox.add("r.dtd", "<!ELEMENT r - O ANY>")
      .add("strict.dcl",
           sgml_declaration("NAMECASE GENERAL YES ENTITY NO", "", "OMITTAG NO SHORTTAG YES"));
  sandbox.options.search.catalogs = {"main.cat"};
  const auto with_entry = [&](const std::string& entry) {
    return errors_of(sandbox.add("main.cat", "PUBLIC r r.dtd " + entry)
                         .validate("<!DOCTYPE r PUBLIC 'r'><r>", "a.sgml"));
  };
  EXPECT_EQ(with_entry("DTDDECL other strict.dcl"), "valid");
  EXPECT_EQ(with_entry("DTDDECL r strict.dcl"), "missing-tag");
  EXPECT_EQ(with_entry("SGMLDECL strict.dcl"), "missing-tag");
  sandbox.options.load.sgml_declaration = "strict.dcl";
  EXPECT_EQ(with_entry(""), "missing-tag");
}

TEST(Sgml, AnAttributeValueMayComeFromAFile) {
  expect_sgml(
      "<!ELEMENT r - O EMPTY><!ATTLIST r a CDATA #FIXED '<p>outside'><!NOTATION n SYSTEM><!ENTITY "
      "e "
      "SYSTEM 'part.sgm'><!ENTITY data SYSTEM 'part.sgm' CDATA n><!ENTITY gone SYSTEM 'gone'>",
      {{"<r a='&e;'>", "valid"},
       {"<r a='&e;&e;'>", "bad-attribute-value"},
       {"<r a='&data;'>", "bad-entity-reference"},
       {"<r a='&gone;'>", "unresolved-identifier"}});
}

TEST(Sgml, AParameterEntityThatIsAnInstructionStandsOnlyBetweenDeclarations) {
  const std::string entity = "<!ENTITY % p PI 'EMPTY'>";
  expect_sgml(entity + "%p;<!ELEMENT r - O EMPTY>", {{"<r>", "valid"}});
  expect_sgml(entity + "<!ELEMENT r - O %p;>", {{"<r>", "bad-entity-reference"}});
  expect_sgml(entity + "<!ENTITY e '%p;'>", {{"<r>", "bad-entity-reference"}});
}

TEST(Sgml, AnImpliedRootBringsItsMap) {
  expect_sgml(
      "<!ELEMENT r O O (p+)><!ELEMENT p - O (#PCDATA)><!ENTITY p STARTTAG 'p'><!SHORTREF m '*' "
      "p><!USEMAP m r>",
      {{"* one * two", "valid"}, {"<!-- c --> * one", "valid"}, {"one", "unexpected-text"}});
}

TEST(Sgml, OnlyTheDeclarationsShortReferencesCompete) {
  const std::string dtd =
      "<!ELEMENT r - O (#PCDATA, p)><!ELEMENT p - O (#PCDATA)><!ENTITY p STARTTAG 'p'><!SHORTREF m "
      "'-' p><!USEMAP m r>";
  const auto with = [](const char* delimiters) {
    return sgml_declaration("NAMECASE GENERAL YES ENTITY NO", delimiters,
                            "OMITTAG YES SHORTTAG YES");
  };
  expect_sgml(dtd, {{"<r>a--b", "missing-element"}}, with("SHORTREF SGMLREF"));
  expect_sgml(dtd, {{"<r>a--b", "unexpected-element"}, {"<r>a-+b", "valid"}},
              with("SHORTREF NONE '-'"));
  expect_sgml(dtd, {{"<r>a-+b", "missing-element"}}, with("SHORTREF SGMLREF '-+'"));
}

TEST(Sgml, AContentReferenceLeavesNothingForANotation) {
  expect_sgml(
      "<!NOTATION n SYSTEM><!ELEMENT r - O ANY><!ATTLIST r f NOTATION (n) n to CDATA #CONREF>",
      {{"<r to=x>", "valid"}, {"<r f=n>", "valid"}, {"<r f=n to=x>", "bad-attribute-value"}});
}

TEST(Sgml, AnExclusionEndsAnElementOnlyAtAnOptionalName) {
  const std::string start = "<!ELEMENT r - O (a, b)><!ELEMENT b - O EMPTY><!ELEMENT a - O ";
  expect_sgml(start + "(b?) -(b)>", {{"<r><a><b>", "valid"}});
  expect_sgml(start + "(b | r)* -(b)>", {{"<r><a><b>", "valid"}});
  expect_sgml(start + "(b, r)? -(b)>",
              {{"<r><a><b>", "unexpected-element missing-element missing-element"}});
}

TEST(Sgml, DeclaredContentCannotOutliveItsEntityEvenAtTheEnd) {
  expect_sgml("<!ELEMENT r - O (c)><!ELEMENT c - O RCDATA><!ENTITY open '<c>'>",
              {{"<r>&open;", "syntax-error"}});
}

}  // namespace
}  // namespace dtdcheck::core
