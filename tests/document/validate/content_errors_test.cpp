#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(ContentErrors, OneMistakeGivesOneError) {
  for (const auto& [children, expected] :
       Cases{{"<a/><c/><d/>", "unexpected-element"},
             {"<a/><a/><b/><c/><d/>", "unexpected-element"},
             {"<b/><a/><c/><d/>", "unexpected-element"},
             {"<a/><d/><c/><d/>", "unexpected-element"},
             {"<a/><bb/><c/><d/>", "undeclared-element"},
             {"<a/>one &amp; two<b/><c/><d/>", "unexpected-text"},
             {"<a/>one <r><a/><b/><c/><d/></r> two<b/><c/><d/>", "unexpected-text"},
             {"<a/>", "missing-element"}}) {
    EXPECT_EQ(
        errors_of(with_letters("<!ELEMENT r (a,b,c,d)>", std::string("<r>") + children + "</r>")),
        expected)
        << children;
  }
}

}  // namespace
}  // namespace dtdcheck::core
