#include "model/matcher.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

bool matches(const char* text, const char* letters, Matcher::Policy policy) {
  const Particle model = model_from(text);
  const Glushkov glushkov(model);
  Matcher matcher(glushkov, policy);
  return std::ranges::all_of(word_from(letters), [&](Symbol name) { return matcher.step(name); }) &&
         matcher.is_complete();
}

std::optional<Symbol> required_after(const char* text, const char* letters) {
  const Particle model = model_from(text);
  const Glushkov glushkov(model);
  Matcher matcher(glushkov);
  for (const Symbol name : word_from(letters)) matcher.step(name);
  return matcher.required();
}

TEST(Matcher, AgreesWithTheNaiveMatcherOnEverySmallModel) {
  for (std::size_t names = 1; names <= 3; ++names) {
    for (const Particle& model : models_to_check(names))
      ASSERT_EQ(matching_mistake(model, names == 3 ? 2 : 5), "");
  }
}

TEST(Matcher, AgreesWithTheNaiveMatcherOnLargerModels) {
  const Dice dice = seeded_dice(2);
  for (std::size_t i = 0; i < rounds(300); ++i)
    ASSERT_EQ(matching_mistake(random_model(dice, 3 + i % 5, 3, true), 4), "");
}

TEST(Matcher, TheGreedyRuleRejectsWhatTheLanguageHas) {
  EXPECT_TRUE(matches("(a&b+)*", "abba", Matcher::Policy::Exhaustive));
  EXPECT_FALSE(matches("(a&b+)*", "abba", Matcher::Policy::Greedy));
  EXPECT_TRUE(matches("(a&b+)*", "abbab", Matcher::Policy::Greedy));
}

TEST(Matcher, FindsTheContextuallyRequiredElement) {
  const Symbol b = word_from("b").front();
  EXPECT_EQ(required_after("(a?,b,c)", ""), b);
  EXPECT_EQ(required_after("(a+,(c*,b)+)", "a"), b);
  EXPECT_EQ(required_after("((a,b)&c)", "a"), b);
  EXPECT_EQ(required_after("(a,(b|c))", "a"), std::nullopt);
  EXPECT_EQ(required_after("(a&b)", "a"), std::nullopt);
  EXPECT_EQ(required_after("(b,a)*", ""), std::nullopt);
}

}  // namespace
}  // namespace dtdcheck::core
