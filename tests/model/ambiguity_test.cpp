#include "model/ambiguity.hpp"

#include <gtest/gtest.h>

#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

TEST(Ambiguity, JudgesTheModelAsWritten) {
  for (const char* model : {"(a*|b)+", "(a?&b)", "((a&b),b)", "(a*,b*)*", "(a,a+)", "(#PCDATA|a)*"})
    EXPECT_FALSE(is_ambiguous(model_from(model))) << model;
  for (const char* model : {"((a*|b),(a*|b)*)", "((a?,b)|(b,a?))", "((a&b?),b)", "(a|b|a)*",
                            "(a+,a+)", "(#PCDATA,a?,#PCDATA)"})
    EXPECT_TRUE(is_ambiguous(model_from(model))) << model;
}

TEST(Ambiguity, AnAllGroupMustBeCompleteBeforeItIsLeft) {
  const Particle model = model_from("(x,((a,c)&b?&d),b)");
  const std::vector<Conflict> conflicts = find_conflicts(Glushkov(model), 5);
  ASSERT_EQ(conflicts.size(), 1);
  EXPECT_EQ(conflicts.front().prefix, word_from("xacd"));
}

TEST(Ambiguity, ListsEveryCompetingPair) {
  const Particle model = model_from("(a?,a?,a?,b,b?,b)");
  EXPECT_EQ(find_conflicts(Glushkov(model), 10).size(), 4);
}

TEST(Ambiguity, AgreesWithTheNaiveCheckOnEverySmallModel) {
  for (std::size_t names = 1; names <= 3; ++names) {
    for (const Particle& model : models_to_check(names)) ASSERT_EQ(ambiguity_mistake(model), "");
  }
}

TEST(Ambiguity, AgreesWithTheNaiveCheckOnLargerModels) {
  const Dice dice = seeded_dice(1);
  for (std::size_t i = 0; i < 3000; ++i)
    ASSERT_EQ(ambiguity_mistake(random_model(dice, 4 + i % 5, 3 + i % 7, i % 2 == 0)), "");
}

TEST(Ambiguity, ALargeAllGroupIsNotExpanded) {
  const std::string group = "(" + numbered("e{0}", 1000, "&") + ")";
  EXPECT_EQ(errors_of(Sandbox().lint("<!ELEMENT r - - (" + group + ", e5)>")), "valid");
  EXPECT_EQ(errors_of(Sandbox().lint("<!ELEMENT r - - (" + group + "+, e5)>")), "ambiguous-model");
}

}  // namespace
}  // namespace dtdcheck::core
