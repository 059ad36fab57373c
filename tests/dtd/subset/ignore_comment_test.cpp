#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(IgnoreComment, ACommentCoversOnlyTheNextDeclaration) {
  EXPECT_EQ(places_of(Sandbox().lint("<!-- dtdcheck: ignore undeclared-child, ambiguous-model "
                                     "-->\n<!ELEMENT a (x?, x?)>\n<!ELEMENT b (x?)>")),
            "main.dtd:3:14 undeclared-child");
}

}  // namespace
}  // namespace dtdcheck::core
