#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(Declarers, ChecksValidityConstraints) {
  for (const auto& [dtd, expected] : Cases{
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

TEST(Declarers, KeepsAllOfAnSgmlDtd) {
  Sandbox sandbox;
  sandbox.add("a.dtd", R"(<!entity % both "a|B" -- a "comment" %x; --><![ temp include [
<!Element (%both) o - -- why -- (#pcdata & c?) -(c) +(d|a)>]]><!element c - o rcdata>
<!attlist (a|b) n numbers #current k (x|y) X><!entity s starttag "c"><!shortref m "&#RS;B" s><!usemap m b>)");
  const auto dtd = Checker(sandbox.files, {}).load(input_for(sandbox.files, "a.dtd")).dtd;
  ASSERT_EQ(dtd->diagnostics.verdict(), Verdict::Valid);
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

}  // namespace
}  // namespace dtdcheck::core
