#include <gtest/gtest.h>

#include "base/text/wording.hpp"
#include "dtd/diff/diff.hpp"
#include "support/models.hpp"
#include "support/random_dtds.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

struct DiffCase {
  std::string before;
  std::string after;
  const char* expected;
};

Comparison comparison_of(const std::string& before, const std::string& after) {
  Sandbox sandbox;
  sandbox.add("old.dtd", before).add("new.dtd", after);
  const Checker checker(sandbox.files, {});
  const auto load = [&](const char* path) { return checker.load(checker.input(path)).dtd; };
  return compare(*load("old.dtd"), *load("new.dtd"), 500);
}

void expect_changes(const std::string& prefix, const std::string& suffix,
                    std::initializer_list<DiffCase> cases) {
  for (const DiffCase& test : cases) {
    std::vector<std::string> changes;
    for (const DtdChange& change :
         comparison_of(prefix + test.before + suffix, prefix + test.after + suffix).changes)
      changes.push_back(std::string(name_of(change.impact)) + " " +
                        std::string(name_of(change.kind)));
    EXPECT_EQ(join(changes, ", "), test.expected) << test.before << " to " << test.after;
  }
}

TEST(Diff, AcceptsOnlyWhatIsNamed) {
  const std::string rest = "<!ELEMENT b EMPTY>";
  const std::string before = "<!ELEMENT r (b*, gone?)><!ELEMENT gone EMPTY>" + rest;
  const auto verdict = [&](const std::string& after, const std::vector<AcceptedChange>& accepted) {
    Comparison comparison = comparison_of(before, after + rest);
    accept(accepted, Syntax::Xml, comparison);
    return comparison.impact();
  };
  const AcceptedChange removal{ChangeKind::ElementRemoved, "g*"};
  const AcceptedChange narrowing{ChangeKind::ContentNarrower, "r"};
  EXPECT_EQ(verdict("<!ELEMENT r (b*)>", {removal}), Impact::Compatible);
  EXPECT_EQ(verdict("<!ELEMENT r (b | r)*>", {removal}), Impact::Compatible);
  EXPECT_EQ(verdict("<!ELEMENT r (b*)>", {{ChangeKind::ElementRemoved, "G*"}}), Impact::Breaking);
  EXPECT_EQ(verdict("<!ELEMENT r (b*)>", {narrowing}), Impact::Breaking);
  // A second break hides behind the removal.
  EXPECT_EQ(verdict("<!ELEMENT r (b+)>", {removal}), Impact::Breaking);
  EXPECT_EQ(verdict("<!ELEMENT r (b+)>", {removal, narrowing}), Impact::Compatible);
}

TEST(Diff, ARemovalHidesNoOtherChangeToAModel) {
  const std::string rest = "><!ELEMENT a EMPTY><!ELEMENT b EMPTY>";
  for (const auto& [before, after, expected] :
       std::initializer_list<DiffCase>{{"(a, gone, b)", "(a, b)", ""},
                                       {"(a | gone)+", "(a+)", ""},
                                       {"(gone)", "EMPTY", ""},
                                       {"(a | gone?)", "(a)", "content-narrower"},
                                       {"(gone, a*)", "EMPTY", "content-narrower"},
                                       {"(a, gone, b?)", "(b, a)", "content-incomparable"}}) {
    const Comparison comparison = comparison_of(
        "<!ELEMENT r " + before + rest + "<!ELEMENT gone EMPTY>", "<!ELEMENT r " + after + rest);
    const std::vector<DtdChange>& others = comparison.changes.front().besides_removals;
    EXPECT_EQ(others.empty() ? "" : name_of(others.front().kind), expected) << before;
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
  expect_changes("", "",
                 {{"<!ENTITY e %absent;>", "<!ENTITY e 'x'>", "breaking entity-changed"},
                  {"<!ENTITY e 'x'>", "<!ENTITY e %absent;>",
                   "breaking dtd-faulty, breaking entity-changed"}});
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

TEST(Diff, FollowsWhatSgmlMakesOfEachChild) {
  const char* wider_but_breaking = "compatible content-wider, breaking markup-changed";
  expect_changes("<!ELEMENT (b|c|n) - O EMPTY><!ELEMENT a O O (b)><!ELEMENT r - - ", ">",
                 {{"((c,b+)|(b+,c))*", "(c&b+)*", "breaking content-narrower"},
                  {"(a)", "(b?,a)", wider_but_breaking},
                  {"(a)", "(c?,a)", "compatible content-wider"},
                  {"(a)", "(a) +(b)", "breaking markup-changed"},
                  {"(b,c) +(n)", "((b,c)|(n,n)) +(n)", wider_but_breaking},
                  {"(b,c) +(n)", "(b,n*,c) +(n)", "compatible content-wider"},
                  {"(b)", "(b)><!ENTITY e ''><!SHORTREF m '~' e><!USEMAP m r",
                   "breaking markup-changed, compatible entity-added"}});
}

TEST(Diff, KnowsSgmlsOwnAttributeForms) {
  expect_changes("<!ELEMENT (a|b) - - (#PCDATA)><!ATTLIST ", ">",
                 {{"a k (x|y) x", "a j (x|z) z k (x|y) x",
                   "breaking attribute-type, compatible attribute-added"},
                  {"a k (x|y) x", "a j (w|z) z k (x|y) x", "compatible attribute-added"},
                  {"(a|b) k CDATA #CURRENT", "a k CDATA #CURRENT><!ATTLIST b k CDATA #CURRENT",
                   "breaking attribute-default"}});
  expect_changes("<!ELEMENT a - - (a)><!ATTLIST a r CDATA #CONREF ", ">",
                 {{"k CDATA #IMPLIED", "", "breaking attribute-removed"}});
}

TEST(Diff, ReadsTheEntitiesOfAnInternalSubset) {
  Sandbox sandbox;
  sandbox.add("r.dtd", "<!ELEMENT r ANY>")
      .add("old.xml", "<!DOCTYPE r SYSTEM 'r.dtd' [<!ENTITY e 'x'>]><r/>")
      .add("new.xml", "<!DOCTYPE r SYSTEM 'r.dtd'><r/>");
  const Checker checker(sandbox.files, {});
  const auto load = [&](const char* path) { return checker.load(checker.input(path)).dtd; };
  EXPECT_EQ(compare(*load("old.xml"), *load("new.xml"), 500).impact(), Impact::Breaking);
}

TEST(Diff, ListsEveryChildLostOrGained) {
  const std::string leaves = numbered("<!ELEMENT e{0} EMPTY>", 5);
  const DtdChange change = comparison_of("<!ELEMENT p (#PCDATA|e0|e1|e2|gone)*>" + leaves,
                                         "<!ELEMENT p (e0|e3|e4)*>" + leaves)
                               .changes.at(0);
  EXPECT_EQ(change.lost_children, (Names{"#PCDATA", "e1", "e2"}));
  EXPECT_EQ(change.gained_children, (Names{"e3", "e4"}));
}

class AllClear : public testing::TestWithParam<Syntax> {};

TEST_P(AllClear, HoldsForEveryDocumentThatItDoesNotExcept) {
  const Dice dice = seeded_dice(9);
  std::size_t tried = 0;
  for (std::size_t round = 0; round < rounds(600); ++round) {
    const RandomDtd old(dice, GetParam());
    const std::string before = old.text();
    const std::string after = old.changed().text();
    const Comparison comparison = comparison_of(before, after);
    if (before == after || comparison.impact() != Impact::Compatible) continue;
    Sandbox sandbox;
    sandbox.add("old.dtd", before).add("new.dtd", after).options.load.syntax = GetParam();
    sandbox.add("lenient.dcl", sgml_declaration("NAMECASE GENERAL YES ENTITY NO", "",
                                                "OMITTAG YES SHORTTAG YES", "(WWW)"));
    sandbox.options.load.sgml_declaration = "lenient.dcl";
    const Checker checker(sandbox.files, sandbox.options);
    AutomataCache automata_cache;
    for (std::size_t i = 0; i < 20; ++i) {
      std::string body = old.body();
      const bool is_standalone = GetParam() == Syntax::Xml && dice(4) == 0 &&
                                 !comparison.exceptions.contains(Exception::Standalone);
      if (const std::size_t at = body.find("'x'");
          at != npos && dice(2) == 0 &&
          !comparison.exceptions.contains(Exception::EntityInAttribute))
        body.replace(at, 3, "'&e;'");
      const auto is_valid = [&](const std::string& dtd) {
        sandbox.add("doc", (is_standalone ? "<?xml version='1.0' standalone='yes'?>" : "") +
                               ("<!DOCTYPE a SYSTEM '" + dtd + "'>") + body);
        return checker.validate(checker.input("doc"), automata_cache).report.verdict ==
               Verdict::Valid;
      };
      if (!is_valid("old.dtd")) continue;
      ++tried;
      ASSERT_TRUE(is_valid("new.dtd")) << before << "to\n" << after << "breaks\n" << body;
    }
  }
  EXPECT_GT(tried, rounds(500));
}

INSTANTIATE_TEST_SUITE_P(Diff, AllClear, testing::Values(Syntax::Xml, Syntax::Sgml),
                         [](const auto& test) { return std::string(name_of(test.param)); });

}  // namespace
}  // namespace dtdcheck::core
