#include "model/normal_forms.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "model/ambiguity.hpp"
#include "support/models.hpp"
#include "support/naive.hpp"

namespace dtdcheck::core {
namespace {

TEST(NormalForms, GiveThePlainModel) {
  for (const auto& [model, plain] : std::initializer_list<std::pair<const char*, const char*>>{
           {"(a*,b*)*", "(a | b)*"},
           {"((a|b)+|c?)+", "(a | b | c)*"},
           {"(a?,b+)+", "(a?, b)+"},
           {"(a?|b?)", "(a | b)?"},
           {"(a*|b*)", "(a* | b+)"},
           {"(a?,b?)?", "(a?, b?)"},
           {"(c?|(a?,b?))?", "(c | (a?, b?))"},
           {"(#PCDATA|a*)*", "(#PCDATA | a)*"},
           {"((a?,b?)|(c?,d?))", "((a?, b?) | (c?, d?))"}}) {
    EXPECT_NE(find_redundancy(model_from(model)), nullptr) << model;
    EXPECT_EQ(show(plain_form(model_from(model))), plain);
  }
  for (const char* model : {"(#PCDATA|a)*", "(#PCDATA)*", "(a*,b)*", "((a|b)|c)*", "(a?&b?)*"})
    EXPECT_EQ(find_redundancy(model_from(model)), nullptr) << model;
}

bool divides_twice(const Particle& model, const std::vector<Word>& words) {
  return std::ranges::any_of(words,
                             [&](const Word& word) { return count_divisions(model, word) > 1; });
}

void expect_strong_unambiguity_as_defined(const Particle& model, const std::vector<Word>& words) {
  if (has_all_group(model) || is_ambiguous(model)) return;
  const bool is_redundant = find_redundancy(model) != nullptr;
  ASSERT_EQ(is_redundant, divides_twice(model, words)) << show(model);
  const Particle plain = plain_form(model);
  ASSERT_EQ(is_redundant, plain != model) << show(model);
  if (!is_redundant) return;
  const NaiveModel before(model);
  const NaiveModel after(plain);
  ASSERT_TRUE(before.includes(after) && after.includes(before) && !after.shortest_conflict() &&
              !divides_twice(plain, words))
      << show(model) << " became " << show(plain);
}

// With three names there is no choice of two sequences, so each model has both forms.
TEST(NormalForms, MatchTheDefinitionOfStrongUnambiguityOnEverySmallModel) {
  const std::vector<Word> words = all_words(5);
  for (std::size_t names = 1; names <= 3; ++names) {
    for (const Particle& model : models_to_check(names))
      expect_strong_unambiguity_as_defined(model, words);
  }
}

TEST(NormalForms, KeepTheLanguageAndTheConflictsOfAnyModel) {
  const Dice dice = seeded_dice(22);
  for (std::size_t i = 0; i < 400; ++i) {
    const Particle model = random_model(dice, 3 + i % 5, 2 + i % 5, false);
    const Particle star = star_normal_form(model);
    ASSERT_EQ(star_normal_form(star), star) << show(model);
    const NaiveModel before(model);
    const Particle plain = epsilon_normal_form(star);
    const NaiveModel after(plain);
    ASSERT_TRUE(before.includes(after) && after.includes(before)) << show(model);
    ASSERT_EQ(before.shortest_conflict(), after.shortest_conflict()) << show(model);
  }
}

}  // namespace
}  // namespace dtdcheck::core
