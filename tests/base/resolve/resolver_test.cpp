#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(Resolver, RelativeIdentifiersStartFromTheDeclaringFile) {
  Sandbox sandbox;
  sandbox.add("a/r.dtd", "<!ENTITY % names SYSTEM 'b/names'>%names;%body;")
      .add("a/b/names", "<!ENTITY % body SYSTEM 'the%20body'>");
  sandbox.add("a/b/the body", "<!ELEMENT r EMPTY>").add("a/the body", "decoy");
  EXPECT_EQ(errors_of(sandbox.validate("<!DOCTYPE r SYSTEM 'a/r.dtd'><r/>")), "valid");
}

TEST(Resolver, OptionsSupplyTheDtd) {
  Sandbox sandbox;
  sandbox.add("dtds/r.dtd", "<!ELEMENT r EMPTY>");
  const std::string document =
      "<!DOCTYPE r SYSTEM 'https://example.org/r.dtd' [<!ATTLIST r a CDATA #IMPLIED>]><r a=''/>";
  EXPECT_EQ(errors_of(sandbox.validate(document)), "unresolved-identifier");
  EXPECT_EQ(sandbox.validate(document + "<").verdict, Verdict::Malformed);
  sandbox.options.search.paths = {"dtds"};
  EXPECT_EQ(errors_of(sandbox.validate(document)), "valid");
  EXPECT_EQ(errors_of(sandbox.validate("<r/>")), "no-dtd");
  sandbox.options.load.dtd = "dtds/r.dtd";
  EXPECT_EQ(errors_of(sandbox.validate("<r/>")), "valid");
  EXPECT_EQ(errors_of(sandbox.validate(
                "<!DOCTYPE r SYSTEM 'other' [<!ATTLIST r a CDATA #IMPLIED>]><r a=''/>")),
            "valid");
}

TEST(Resolver, APathIsTriedWithTheWholeIdentifierFirst) {
  Sandbox sandbox;
  sandbox.add("one/r.dtd", "<!ELEMENT r (r)>").add("two/v1/r.dtd", "<!ELEMENT r EMPTY>");
  sandbox.options.search.paths = {"one", "two"};
  const auto with = [&](const std::string& id) {
    return errors_of(sandbox.validate("<!DOCTYPE r SYSTEM '" + id + "'><r/>", "docs/a/doc.xml"));
  };
  EXPECT_EQ(with("v1/r.dtd"), "valid");
  EXPECT_EQ(with("v1\\r.dtd"), "valid");
  EXPECT_EQ(with("../two/v1/r.dtd"), "valid");
  EXPECT_EQ(with("v2/r.dtd"), "missing-element");
  sandbox.add("secret", "hunter2").options.search.restrict_to = "docs";
  EXPECT_EQ(with("v1/r.dtd"), "valid");
  for (const char* id : {"../secret", "%2e%2e/secret", "..\\secret", "/secret"})
    EXPECT_EQ(with(id), "unreadable-file") << id;
}

}  // namespace
}  // namespace dtdcheck::core
