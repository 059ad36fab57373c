#include <gmock/gmock.h>

#include "support/expect_sgml.hpp"

namespace dtdcheck::core {
namespace {

TEST(SgmlValidator, ImpliesTags) {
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

TEST(SgmlValidator, MatchesAllGroupsAndExceptions) {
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

TEST(SgmlValidator, WhiteSpaceIsTextInMixedContent) {
  expect_sgml("<!ELEMENT r - O (#PCDATA | (a, a))><!ELEMENT a - O EMPTY>",
              {{"<r><a><a>", "valid"}, {"<r><a>\n<a>", "unexpected-text"}});
}

TEST(SgmlValidator, AnExclusionEndsAnElementOnlyAtAnOptionalName) {
  const std::string start = "<!ELEMENT r - O (a, b)><!ELEMENT b - O EMPTY><!ELEMENT a - O ";
  expect_sgml(start + "(b?) -(b)>", {{"<r><a><b>", "valid"}});
  expect_sgml(start + "(b | r)* -(b)>", {{"<r><a><b>", "valid"}});
  expect_sgml(start + "(b, r)? -(b)>",
              {{"<r><a><b>", "unexpected-element missing-element missing-element"}});
}

}  // namespace
}  // namespace dtdcheck::core
