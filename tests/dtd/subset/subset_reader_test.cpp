#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(SubsetReader, GoesOnAtTheNextDeclaration) {
  EXPECT_EQ(places_of(Sandbox().lint("<!ELEMENT a (b c)>\n<!ELEMENT b EMPTY\n<!ENTITY % e "
                                     "'x>\n<!ATTLIST a b CDATA>\n<!ELEMENT c (%e;)>\n")),
            "main.dtd:1:16 syntax-error, main.dtd:2:17 syntax-error, main.dtd:3:14 syntax-error, "
            "main.dtd:4:20 syntax-error");
}

}  // namespace
}  // namespace dtdcheck::core
