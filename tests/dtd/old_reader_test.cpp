#include <gtest/gtest.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

using DtdCases = std::initializer_list<std::pair<const char*, const char*>>;

TEST(DtdReader, ChecksXmlSyntax) {
  for (const char* dtd : {"<!ELEMENT a (b,c|d)>",
                          "<!ELEMENT a ()>",
                          "<!ELEMENT a(b)>",
                          "<!ELEMENT a (b) *>",
                          "<!ELEMENT a (b|#PCDATA)*>",
                          "<!ELEMENT a (#PCDATA)+>",
                          "<!ELEMENT a (b&c)>",
                          "<!element a ANY>",
                          "<!ATTLIST a b CDATA>",
                          "<!ATTLIST a b NUMBER #IMPLIED>",
                          "<!ATTLIST a b CDATA '<'>",
                          "<!ENTITY a '&'>",
                          "<!ENTITY a '&#0;'>",
                          "<!ENTITY a PUBLIC 'x'>",
                          "<!ENTITY % a SYSTEM 'x' NDATA n>",
                          "<!NOTATION n PUBLIC '{'>",
                          "<!-- a -- b -->",
                          "<![MAYBE[]]>",
                          "<![INCLUDE[",
                          "]]>",
                          "<?xml version='1.0'?>",
                          "<!ENTITY % a '<!ELEMENT a'>%a;"}) {
    EXPECT_EQ(errors_of(Sandbox().lint(dtd)), "syntax-error") << dtd;
  }
}

TEST(DtdReader, ChecksValidityConstraints) {
  for (const auto& [dtd, expected] : DtdCases{
           {"<!ELEMENT a ANY><!ELEMENT a ANY>", "duplicate-element"},
           {"<!ATTLIST a b (x|x) #IMPLIED>", "duplicate-name"},
           {"<!ATTLIST a b ID 'x'>", "bad-attribute-declaration"},
           {"<!ATTLIST a b ID #IMPLIED><!ATTLIST a c ID #IMPLIED>", "bad-attribute-declaration"},
           {"<!ATTLIST a b (x|y) 'z'>", "bad-attribute-declaration"},
           {"<!NOTATION n SYSTEM ''><!ELEMENT a EMPTY><!ATTLIST a b NOTATION (n) #IMPLIED>",
            "bad-attribute-declaration"},
           {"<!ATTLIST a b NOTATION (n) #IMPLIED>", "undeclared-notation"},
           {"<!ENTITY e SYSTEM 'e' NDATA n>", "undeclared-notation"},
           {"<!NOTATION n SYSTEM ''><!NOTATION n SYSTEM ''>", "duplicate-notation"},
           {"<!ELEMENT a (%later;)><!ENTITY % later 'b'>", "undeclared-entity"},
           {"<!ATTLIST a b CDATA '&later;'><!ENTITY later 'b'>", "undeclared-entity"},
           {"<!ENTITY % open '(b'><!ELEMENT a %open;)>", "bad-entity-nesting"},
           {"<!ENTITY % end 'ANY>'><!ELEMENT a %end;", "bad-entity-nesting"},
           {"<!ENTITY % start 'INCLUDE['><![%start;]]>", "bad-entity-nesting"},
           {"<![IGNORE[<![INCLUDE[<!junk]]>]]><!ENTITY % p 'x:'><!ENTITY % q '%p;a'><!ELEMENT %q; "
            "(%q;)?>",
            "valid"}}) {
    EXPECT_EQ(errors_of(Sandbox().lint(dtd)), expected) << dtd;
  }
}

TEST(DtdReader, GoesOnAtTheNextDeclaration) {
  EXPECT_EQ(places_of(Sandbox().lint("<!ELEMENT a (b c)>\n<!ELEMENT b EMPTY\n<!ENTITY % e "
                                     "'x>\n<!ATTLIST a b CDATA>\n<!ELEMENT c (%e;)>\n")),
            "main.dtd:1:16 syntax-error, main.dtd:3:1 syntax-error, main.dtd:3:14 syntax-error, "
            "main.dtd:4:20 syntax-error");
}

TEST(DtdReader, KeepsAllOfAnSgmlDtd) {
  Sandbox sandbox;
  sandbox.add("a.dtd", R"(<!entity % both "a|B" -- a "comment" %x; --><![ temp include [
<!Element (%both) o - -- why -- (#pcdata & c?) -(c) +(d|a)>]]><!element c - o rcdata>
<!attlist (a|b) n numbers #current k (x|y) X><!entity s starttag "c"><!shortref m "&#RS;B" s><!usemap m b>)");
  const auto dtd = Checker(sandbox.files, {}).load(input_for(sandbox.files, "a.dtd")).dtd;
  ASSERT_EQ(dtd->faults.verdict(), Verdict::Valid);
  const Element& b = *dtd->find_element("b");
  EXPECT_EQ(b.name(), "B");
  EXPECT_TRUE(b.may_omit_start && !b.may_omit_end);
  EXPECT_EQ(to_string(b.model->tree(), dtd->speller()), "(#PCDATA & c?)");
  EXPECT_EQ(dtd->tags(b.inclusions), (std::vector<std::string>{"<d>", "<a>"}));
  EXPECT_EQ(b.attributes.all.at(0).default_kind, DefaultKind::Current);
  EXPECT_EQ(dtd->find_element("C")->content, ContentKind::Rcdata);
  EXPECT_EQ(dtd->entities.all.at(0).text.text(), "<c>");
  EXPECT_EQ(dtd->maps.at(0).mappings.at(0).delimiter, "\nB");
}

TEST(Loader, SgmlNeedsPositiveEvidence) {
  EXPECT_EQ(Sandbox().lint("<!ENTITY % o '- O'><!ELEMENT a %o; EMPTY>").syntax, Syntax::Sgml);
  EXPECT_EQ(Sandbox().lint("<!ELEMENT a - O (b c)>").syntax, Syntax::Sgml);
  EXPECT_EQ(Sandbox().lint("<!ELEMENT a EMPTY><!ELEMENT b - O EMPTY>").syntax, Syntax::Xml);
  EXPECT_EQ(Sandbox().lint("<?xml encoding='UTF-8'?><!ELEMENT a - O EMPTY>").syntax, Syntax::Xml);
  const std::string document = "<!DOCTYPE a [<!ELEMENT a - O ANY>]><a>";
  EXPECT_EQ(Sandbox().validate(document, "a.txt").syntax, Syntax::Sgml);
  EXPECT_EQ(Sandbox().validate(document, "a.xml").syntax, Syntax::Xml);
  EXPECT_EQ(
      Sandbox().validate(R"(<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN">)", "a.html").syntax,
      Syntax::Sgml);
  EXPECT_EQ(
      Sandbox()
          .validate(R"(<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.1//EN" "x"><html/>)", "a.html")
          .syntax,
      Syntax::Xml);
}

TEST(Loader, ReadsAPrologOfAnyLength) {
  const std::string comment = "<!--" + repeat("é ", 20'000) + "-->";
  EXPECT_EQ(errors_of(Sandbox().validate(comment + "<!DOCTYPE r [" +
                                         numbered("<!ENTITY e{0} '\n<!é]>'>", 10'000) + comment +
                                         "<!ELEMENT r EMPTY>]><r/>")),
            "valid");
}

TEST(Loader, SharesADtdUnlessTheSubsetCanChangeIt) {
  Sandbox sandbox;
  sandbox.add(
      "r.dtd",
      "<!ENTITY d 'x'><!ENTITY % m 'ANY'><!ELEMENT r %m;><!ATTLIST r a CDATA #FIXED '&d;'>");
  const Checker checker(sandbox.files, {});
  Workspace workspace;
  const auto check = [&](const std::string& subset, const std::string& body) {
    sandbox.add("doc.xml", "<!DOCTYPE r SYSTEM 'r.dtd' [" + subset + "]>" + body);
    return errors_of(checker.validate(input_for(sandbox.files, "doc.xml"), workspace).report);
  };
  EXPECT_EQ(check("<!ENTITY one '1'>", "<r>&one;</r>"), "valid");
  EXPECT_EQ(check("<!ENTITY two '2'>", "<r>&one;</r>"), "undeclared-entity");
  EXPECT_EQ(checker.compilations(), 1);
  EXPECT_EQ(check("<!ENTITY d 'y'>", "<r a='y'/>"), "valid");
  EXPECT_EQ(check("<!ENTITY % m 'EMPTY'>", "<r/>"), "valid");
  EXPECT_EQ(check("<!ENTITY % m 'EMPTY'>", "<r>text</r>"), "unexpected-text");
  EXPECT_EQ(checker.compilations(), 3);
  for (std::size_t i = 0; i < DtdCache::kCapacity; ++i)
    check(numbered("<!ENTITY % p{0} ''>", i + 1), "<r/>");
  check("", "<r/>");
  EXPECT_EQ(checker.compilations(), DtdCache::kCapacity + 4);
}

}  // namespace
}  // namespace dtdcheck::core
