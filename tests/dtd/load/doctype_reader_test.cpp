#include <gmock/gmock.h>

#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(DoctypeReader, ReadsAPrologOfAnyLength) {
  const std::string comment = "<!--" + repeat("é ", 20'000) + "-->";
  EXPECT_EQ(errors_of(Sandbox().validate(comment + "<!DOCTYPE r [" +
                                         numbered("<!ENTITY e{0} '\n<!é]>'>", 10'000) + comment +
                                         "<!ELEMENT r EMPTY>]><r/>")),
            "valid");
}

TEST(DoctypeReader, SharesADtdUnlessTheSubsetCanChangeIt) {
  Sandbox sandbox;
  sandbox.add(
      "r.dtd",
      "<!ENTITY d 'x'><!ENTITY % m 'ANY'><!ELEMENT r %m;><!ATTLIST r a CDATA #FIXED '&d;'>");
  const Checker checker(sandbox.files, sandbox.options);
  AutomataCache automata_cache;
  const auto check = [&](const std::string& subset, const std::string& body) {
    sandbox.add("doc.xml", "<!DOCTYPE r SYSTEM 'r.dtd' [" + subset + "]>" + body);
    return errors_of(checker.validate(input_for(sandbox.files, "doc.xml"), automata_cache).report);
  };
  EXPECT_EQ(check("<!ENTITY one '1'>", "<r>&one;</r>"), "valid");
  EXPECT_EQ(check("<!ENTITY two '2'>", "<r>&one;</r>"), "undeclared-entity");
  EXPECT_EQ(check("<!ENTITY % own \"<!ENTITY three '3'>\">%own;", "<r>&three;</r>"), "valid");
  EXPECT_EQ(checker.compilations(), 1);
  EXPECT_EQ(check("<!ENTITY d 'y'>", "<r a='y'/>"), "valid");
  EXPECT_EQ(check("<!ENTITY % m 'EMPTY'>", "<r/>"), "valid");
  EXPECT_EQ(check("<!ENTITY % m 'EMPTY'>", "<r>text</r>"), "unexpected-text");
  EXPECT_EQ(checker.compilations(), 3);
  for (std::size_t i = 0; i < DtdCache::kCapacity; ++i)
    check(numbered("<!ELEMENT p{0} EMPTY>", i + 1), "<r/>");
  check("", "<r/>");
  EXPECT_EQ(checker.compilations(), DtdCache::kCapacity + 4);
}

TEST(DoctypeReader, NoSubsetMayFollowTheDoctype) {
  EXPECT_EQ(errors_of(Sandbox().validate("<!DOCTYPE a [<!ELEMENT a ANY>]>[<!ENTITY x 'y'>]><a/>")),
            "syntax-error");
}

}  // namespace
}  // namespace dtdcheck::core
