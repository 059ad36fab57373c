#include "diff/diff.hpp"

#include <gtest/gtest.h>

#include "support/sandbox.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

struct DiffCase {
  std::string before;
  std::string after;
  const char* expected;
};

void expect_changes(const std::string& prefix, const std::string& suffix,
                    std::initializer_list<DiffCase> cases) {
  for (const DiffCase& test : cases) {
    Sandbox sandbox;
    sandbox.add("old.dtd", prefix + test.before + suffix)
        .add("new.dtd", prefix + test.after + suffix);
    const Checker checker(sandbox.files, {});
    const auto load = [&](const char* path) {
      return checker.load(input_for(sandbox.files, path)).dtd;
    };
    std::vector<std::string> changes;
    for (const DtdChange& change : compare(*load("old.dtd"), *load("new.dtd"), 500).changes)
      changes.push_back(std::string(name_of(change.impact)) + " " +
                        std::string(name_of(change.kind)));
    EXPECT_EQ(join(changes, ", "), test.expected) << test.before << " to " << test.after;
  }
}

TEST(Diff, ComparesContentByMeaning) {
  const std::string hard = repeat(",(a|b)", 30) + ")";
  expect_changes("<!ELEMENT r ", "><!ELEMENT a EMPTY><!ELEMENT b EMPTY>",
                 {{"(a,a*)", "(a+)", ""},
                  {"(a|gone)", "(a)", ""},
                  {"(a)", "(a|b)", "compatible content-wider"},
                  {"(a*)", "(#PCDATA|a)*", "compatible content-wider"},
                  {"ANY", "(#PCDATA|a|b|r)*", ""},
                  {"(a*)", "(a+)", "breaking content-narrower"},
                  {"(gone?)", "EMPTY", "breaking content-narrower"},
                  {"(a,b)", "(b,a)", "breaking content-incomparable"},
                  {"((a|b)*,a" + hard, "((b*,a)+" + hard, ""},
                  {"(r)", "(r,r)", ""},
                  {"((a|b)*,a" + hard, "((b|a)*,a" + repeat(",(b|a)", 30) + ")",
                   "undecided content-undecided"}});
}

TEST(Diff, ComparesAttributes) {
  expect_changes("<!ELEMENT r ANY><!ATTLIST r to IDREF #IMPLIED ", ">",
                 {{"", "x CDATA #IMPLIED", "compatible attribute-added"},
                  {"", "x CDATA #REQUIRED", "breaking attribute-required"},
                  {"x CDATA #IMPLIED", "", "breaking attribute-removed"},
                  {"x CDATA 'a'", "x CDATA #REQUIRED", "breaking attribute-required"},
                  {"x CDATA 'a'", "x CDATA 'b'", "compatible attribute-default"},
                  {"x CDATA #FIXED 'a'", "x CDATA #FIXED 'b'", "breaking attribute-default"},
                  {"x (a|b) 'a'", "x (b|a) 'a'", ""},
                  {"x (a|b) 'a'", "x (a|c) 'a'", "breaking attribute-type"},
                  {"x (a|b) 'a'", "x NMTOKEN 'a'", "compatible attribute-type"},
                  {"x NMTOKENS 'a'", "x NMTOKEN 'a'", "breaking attribute-type"},
                  {"x IDREF #IMPLIED", "x NMTOKENS #IMPLIED", "compatible attribute-type"},
                  {"x ID #IMPLIED", "x CDATA #IMPLIED", "breaking attribute-type"},
                  {"x NMTOKEN #IMPLIED", "x ID #IMPLIED", "breaking attribute-type"}});
}

TEST(Diff, ComparesDeclarations) {
  expect_changes("", "",
                 {{"<!ELEMENT a ANY>", "<!ELEMENT b ANY>",
                   "breaking element-removed, compatible element-added"},
                  {"<!ENTITY e 'x'>", "", "breaking entity-removed"},
                  {"<!ENTITY e 'x'>", "<!ENTITY e 'y'>", "compatible entity-changed"},
                  {"<!ENTITY e 'x'>", "<!ENTITY e '<y/>'>", "breaking entity-changed"},
                  {"<!NOTATION n SYSTEM ''>", "", "breaking notation-removed"}});
}

TEST(Diff, CopesWithAnEntityWhoseDeclarationIsBroken) {
  expect_changes("<!ENTITY e %absent;>", "", {{"", "", ""}});
}

TEST(Diff, SeesWhatBreaksDocumentsIndirectly) {
  expect_changes("<!ELEMENT r EMPTY>", "",
                 {{"", "<!ELEMENT r EMPTY>", "breaking dtd-faulty"},
                  {"", "<!ATTLIST r x ENTITY 'absent'>", "breaking attribute-required"},
                  {"<!ATTLIST r x NMTOKEN #FIXED 'a'>", "<!ATTLIST r x CDATA #FIXED 'a'>",
                   "breaking attribute-type"},
                  {"<!ATTLIST r x NMTOKEN #IMPLIED><!ENTITY e 'a'>",
                   "<!ATTLIST r x NMTOKEN #IMPLIED><!ENTITY e 'a b'>", "breaking entity-changed"}});
}

TEST(Diff, AWiderSgmlDtdCanMoveImpliedEndTags) {
  expect_changes(
      "<!ELEMENT (b|c) - O (#PCDATA)><!ELEMENT r - - (a,b)", ">",
      {{"><!ELEMENT a - O (#PCDATA)", "><!ELEMENT a - O (#PCDATA|b)*",
        "compatible content-wider, breaking markup-changed"},
       {"><!ELEMENT a - O (#PCDATA)", "><!ELEMENT a - O (#PCDATA|c)*", "compatible content-wider"},
       {"><!ELEMENT a - O (#PCDATA)", " +(b)><!ELEMENT a - O (#PCDATA)", "breaking markup-changed"},
       {"><!ELEMENT a - - (c,c)", "><!ELEMENT a - - ((c,c)|#PCDATA)",
        "compatible content-wider, breaking markup-changed"},
       {"><!ELEMENT a - - ANY><!ATTLIST a x (y|n) y", "><!ELEMENT a - - ANY><!ATTLIST a x CDATA Y",
        "breaking attribute-type"}});
}

TEST(Diff, ComparesWhatSgmlLetsDocumentsLeaveOut) {
  expect_changes("<!ELEMENT r ", "><!ELEMENT a O O (#PCDATA)>",
                 {{"- O (a)", "- - (a)", "breaking markup-changed"},
                  {"- - (a)", "- O (a)", "compatible markup-changed"},
                  {"- - ANY", "- - ANY -(a)", "breaking markup-changed"},
                  {"- - ANY +(a)", "- - ANY", "breaking markup-changed"},
                  {"- - (a)", "- - (a?)", "compatible content-wider, breaking markup-changed"},
                  {"- - CDATA", "- - (#PCDATA)", "breaking markup-changed"}});
}

}  // namespace
}  // namespace dtdcheck::core
