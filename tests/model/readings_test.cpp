#include <gtest/gtest.h>

#include <algorithm>

#include "base/text/limits.hpp"
#include "model/readings.hpp"
#include "support/models.hpp"
#include "support/naive.hpp"

namespace dtdcheck::core {
namespace {

std::optional<TwoReadings> readings_in(const Particle& model) {
  Budget budget(Limits().states);
  return find_two_readings(Glushkov(model), budget);
}

/// By the definition, for contents up to a length; and beyond it, for the content that was found.
void expect_weak_unambiguity_as_defined(const Particle& model, const std::vector<Word>& words) {
  const NaiveModel naive(model);
  const std::optional<TwoReadings> found = readings_in(model);
  if (found) {
    EXPECT_EQ(naive.readings(found->content), 2) << show(model);
    EXPECT_NE(found->positions[0], found->positions[1]) << show(model);
  }
  for (const Word& word : words) {
    if (found && word.size() >= found->content.size()) break;
    ASSERT_LT(naive.readings(word), 2) << show(model);
  }
}

TEST(TwoReadings, MatchTheDefinitionOnEverySmallModel) {
  const std::vector<Word> words = all_words(3);
  for (std::size_t names = 1; names <= 3; ++names) {
    for (const Particle& model : models_to_check(names))
      expect_weak_unambiguity_as_defined(model, words);
  }
}

TEST(TwoReadings, MatchTheDefinitionOnLargerModels) {
  const Dice dice = seeded_dice(21);
  const std::vector<Word> words = all_words(6);
  for (std::size_t i = 0; i < 200; ++i)
    expect_weak_unambiguity_as_defined(random_model(dice, 4 + i % 3, 2, i % 4 == 0), words);
}

TEST(TwoReadings, AreNotTheSameAsAConflict) {
  EXPECT_FALSE(readings_in(model_from("(a?,a)")));
  EXPECT_FALSE(readings_in(model_from("((a|b)*,a,(a|b))")));
  EXPECT_EQ(readings_in(model_from("(b,a?,a?)")).value_or(TwoReadings()).content, word_from("ba"));
}

}  // namespace
}  // namespace dtdcheck::core
