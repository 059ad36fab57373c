#include <gtest/gtest.h>

#include "base/text/limits.hpp"
#include "model/constraints.hpp"
#include "support/models.hpp"
#include "support/naive.hpp"

namespace dtdcheck::core {
namespace {

bool has_run(const Word& word, const ChildRun& run) {
  for (std::size_t at = 0; at + run.children.size() <= word.size(); ++at) {
    if ((!run.is_first || at == 0) && (!run.is_last || at + run.children.size() == word.size()) &&
        std::ranges::equal(run.children, std::span(word).subspan(at, run.children.size())))
      return true;
  }
  return false;
}

TEST(Constraints, NoAcceptedContentHasARejectedRun) {
  const Dice dice = seeded_dice(5);
  const std::vector<Word> words = all_words(5);
  for (std::size_t i = 0; i < 200; ++i) {
    const Particle model = random_model(dice, 2 + i % 4, 2, false);
    const NaiveModel naive(model);
    const Word& content = words[dice(words.size())];
    if (naive.accepts(content)) continue;
    Budget budget(Limits().states);
    const ChildRun run = find_rejected_run(content, automaton_of(model, budget), budget);
    ASSERT_TRUE(has_run(content, run)) << show(model);
    for (const Word& word : words)
      ASSERT_FALSE(has_run(word, run) && naive.accepts(word)) << show(model);
  }
}

}  // namespace
}  // namespace dtdcheck::core
