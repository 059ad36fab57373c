#include <gtest/gtest.h>

#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

TEST(RepeatedAttributes, GetTheEditThatWasMeant) {
  for (const auto& [wrong, right] :
       Cases{{"<!ELEMENT a (b)><!ATTLIST a x ID #IMPLIED y CDATA ''><!ELEMENT b ANY><!ATTLIST a x "
              "ID #REQUIRED y CDATA ''>",
              "<!ELEMENT a (b)><!ATTLIST a x ID #IMPLIED y CDATA ''><!ELEMENT b ANY><!ATTLIST b x "
              "ID #REQUIRED y CDATA ''>"},
             {"<!ATTLIST a x CDATA ''><!ELEMENT a (b)><!ATTLIST a x CDATA ''><!ELEMENT b ANY>",
              "<!ATTLIST a x CDATA ''><!ELEMENT a (b)><!ATTLIST b x CDATA ''><!ELEMENT b ANY>"},
             {"<!ELEMENT a ANY><!ATTLIST a x (p|q) #FIXED 'p'\n y CDATA ''\n x (p | q) #FIXED 'p'>",
              "<!ELEMENT a ANY><!ATTLIST a x (p|q) #FIXED 'p'\n y CDATA ''>"},
             // <b> needs the entity as it is.
             {"<!ENTITY % e 'x ID #IMPLIED'><!ELEMENT a ANY><!ATTLIST a x ID #IMPLIED "
              "%e;><!ELEMENT b ANY><!ATTLIST b %e;>",
              "<!ENTITY % e 'x ID #IMPLIED'><!ELEMENT a ANY><!ATTLIST a %e;><!ELEMENT b "
              "ANY><!ATTLIST b %e;>"}}) {
    Sandbox sandbox = advising();
    EXPECT_EQ(with_suggestion(sandbox.lint(wrong), sandbox, "main.dtd"), right);
  }
}

TEST(RepeatedAttributes, GetNoEditThatCouldHideTheMistake) {
  for (const char* dtd : {"<!ELEMENT a ANY><!ATTLIST a x CDATA 'p' x CDATA 'q'>",
                          "<!ELEMENT a ANY><!ELEMENT b ANY><!ATTLIST b x CDATA ''><!ATTLIST a x "
                          "CDATA ''><!ATTLIST a x CDATA ''>"}) {
    const Report report = advising().lint(dtd);
    ASSERT_EQ(report.diagnostics.size(), 1);
    EXPECT_FALSE(report.diagnostics.front().suggestion) << text_of(report);
  }
}

}  // namespace
}  // namespace dtdcheck::core
