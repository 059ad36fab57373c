#include <gtest/gtest.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(Slips, ReadingGoesOnWhereTheStructureIsCertain) {
  for (const auto& [body, expected] : Cases{
           {"<r>a & b < c &d<x/></r>", "syntax-error syntax-error syntax-error undeclared-element"},
           {"<r k=v><r k='&'/><r k=w/><x/></r>",
            "syntax-error syntax-error syntax-error undeclared-element"},
           {"<r k=v/><r/>", "syntax-error syntax-error"},
           {"<r><r k='v><a/></r><r k='w'/><x/></r>", "syntax-error"},
           // The content of an element that is still open is in doubt, but nothing else is.
           {"<r><a>text</a><x/><b>text<c/></r>",
            "unexpected-text undeclared-element syntax-error"}})
    EXPECT_EQ(errors_of(with_letters("<!ELEMENT r ANY><!ATTLIST r k CDATA #IMPLIED>", body)),
              expected)
        << body;
}

TEST(Slips, TooManyEndTheReading) {
  const Report report = with_letters("<!ELEMENT r ANY>", "<r>" + repeat("& ", 1'100) + "</r>");
  EXPECT_EQ(report.diagnostics.size(), 1001);
}

}  // namespace
}  // namespace dtdcheck::core
