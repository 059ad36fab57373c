#include <gtest/gtest.h>

#include "dtd/lint/ambiguity_facts.hpp"
#include "model/language.hpp"
#include "model/orbits.hpp"
#include "model/repair.hpp"
#include "support/models.hpp"
#include "support/naive.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

ModelRepair repair_of(const std::string& model) {
  return find_repair(model_from(model), Limits().states);
}
std::string show(const std::optional<Particle>& model) {
  return model ? core::show(*model) : "none";
}

TEST(ModelRepair, GivesWhatAPersonWouldWrite) {
  for (const auto& [model, expected] : std::initializer_list<std::pair<const char*, const char*>>{
           {"((a,b)|(a,c))", "(a, (b | c))"},
           {"(a*,a)", "(a+)"},
           {"(a+,a+)", "(a, a+)"},
           {"(b|a|b)*", "(b | a)*"},
           {"((a,b)*,a)", "(a, (b, a)*)"},
           {"((a|b)*,a)", "(b*, a)+"},
           {"(t,((c*,h+)|(h+,c*)),s*)", "(t, ((c+, h+) | (h+, c*)), s*)"},
           {"((a&b&c),((x,y)|(x,z)))", "((a & b & c), x, (y | z))"},
           {"(((a&b),c)|((a&b),d))", "((a & b), (c | d))"},
           {"((#PCDATA,a)|(#PCDATA,b))", "(#PCDATA, (a | b))"},
           {"((p,(q)),x?,x,((r*)))", "((p, (q)), x, x?, ((r*)))"}}) {
    EXPECT_EQ(show(repair_of(model).equivalent), expected);
  }
}

TEST(ModelRepair, WidensOnlyTheCornerThatHasNoExactModel) {
  const ModelRepair repair = repair_of("(a,b,(c,d)*,c?,e)");
  EXPECT_EQ(repair.fixable, false);
  EXPECT_EQ(show(repair.equivalent), "none");
  EXPECT_EQ(show(repair.wider), "(a, b, (c, d?)*, e)");
  EXPECT_EQ(repair.newly_accepted, word_from("abcce"));
}

TEST(ModelRepair, KeepsRequiredChildrenInAWiderModel) {
  EXPECT_EQ(show(repair_of("(h,(p|n)*,n,p?,t)").wider), "(h, p*, n, (p | n)*, t)");
}

/// By trying words.
std::array<bool, 4> constraints_on_a(const NaiveModel& model, const std::vector<Word>& words) {
  const Symbol name = word_from("a").front();
  std::array<bool, 4> found{true, false, false, false};  // Required, repeatable, first, last.
  for (const Word& word : words) {
    if (!model.accepts(word)) continue;
    const auto count = std::ranges::count(word, name);
    found = {found[0] && count > 0, found[1] || count > 1,
             found[2] || (count > 0 && word.front() == name),
             found[3] || (count > 0 && word.back() == name)};
  }
  return found;
}

TEST(ModelRepair, KnowsWhatAModelEnforces) {
  const Dice dice = seeded_dice(23);
  const std::vector<Word> words = all_words(6);
  const Symbol name = word_from("a").front();
  for (std::size_t i = 0; i < 150; ++i) {
    const Particle model = random_model(dice, 3, 2, i % 4 == 0);
    Budget budget(Limits().states);
    const Constraints found(automaton_of(model, budget), budget);
    ASSERT_EQ(constraints_on_a(NaiveModel(model), words),
              (std::array{found.required.contains(name), found.repeatable.contains(name),
                          found.first.contains(name), found.last.contains(name)}))
        << core::show(model);
  }
}

TEST(ModelRepair, SaysOnlyTrueThingsAboutStoppingPoints) {
  const Dice dice = seeded_dice(24);
  std::set<std::pair<Obstacle::Kind, bool>> seen;
  for (std::size_t i = 0; i < 1500; ++i) {
    const Particle model = random_model(dice, 4 + i % 4, 2 + i % 2, false);
    Budget budget(Limits().states);
    const Automaton dfa = minimal_dfa(automaton_of(model, budget), budget);
    const std::optional<Obstacle> obstacle = find_obstacle(dfa, budget);
    if (!obstacle) continue;
    const StoppingPoints stopping_points = find_stopping_points(dfa, *obstacle);
    const NaiveModel naive(model);
    ASSERT_TRUE(stopping_points[0].own_suffix || stopping_points[1].own_suffix)
        << core::show(model);
    for (std::size_t own = 0; own < 2; ++own) {
      const auto& [before, after, suffix] = stopping_points.at(own);
      const auto with = [](Word word, const Word& more) {
        word.insert(word.end(), more.begin(), more.end());
        return word;
      };
      ASSERT_TRUE(!before.empty() && naive.accepts(with(before, after))) << core::show(model);
      if (!suffix) continue;
      seen.emplace(obstacle->kind, suffix->ends);
      const auto fits = [&, suffix = *suffix](const Word& start) {
        const Word word = with(start, suffix.children);
        return suffix.ends ? naive.accepts(word) : naive.can_go_on(word);
      };
      ASSERT_TRUE(fits(before) && !fits(stopping_points.at(1 - own).before)) << core::show(model);
    }
  }
  EXPECT_EQ(seen.size(), 4);
}

TEST(ModelRepair, PrefersAShallowModel) {
  const ModelRepair repair = repair_of("(n?,s*,c?,n?,p*)");
  EXPECT_EQ(show(repair.equivalent), "((((n | s), s*, c?, n?) | (c, n?))?, p*)");
  EXPECT_EQ(show(repair.wider), "none");
  EXPECT_EQ(show(repair_of("(a?,a?,a?,a?,a?,a?)").wider), "(a*)");
}

TEST(ModelRepair, OffersAWiderModelBesideOneThatIsTooLong) {
  const ModelRepair repair = repair_of("(n,x?,a?,x?,t?,x?,c?,x?,o?,x?)");
  EXPECT_EQ(repair.fixable, true);
  EXPECT_NE(show(repair.equivalent), "none");
  EXPECT_EQ(show(repair.wider), "(n, x*, (a, x*)?, (t, x*)?, (c, x*)?, (o, x?)?)");
}

TEST(ModelRepair, LeavesAnExponentialModelUndecided) {
  const ModelRepair repair = repair_of("((a|b)*,a" + repeat(",(a|b)", 30) + ")");
  EXPECT_EQ(repair.fixable, std::nullopt);
  EXPECT_EQ(show(repair.wider), "(b*, a, " + repeat("(b | a), ", 28) + "(b | a)+)");
}

TEST(ModelRepair, ChangesOnlyOneCornerOfALongModel) {
  const std::string before = numbered("n{0}?", 100, ", ");
  const std::string after = numbered("(p{0} | q{0})*", 50, ", ");
  const Report report =
      Sandbox().lint("<!ELEMENT r (" + before + ", ((x, y) | (x, z)), " + after + ")>");
  EXPECT_EQ(report.diagnostics.at(0).ambiguity->equivalent,
            "(" + before + ", x, (y | z), " + after + ")");
}

TEST(ModelRepair, EveryOfferPassesTheNaiveProof) {
  const Dice dice = seeded_dice(3);
  for (const Particle& model : all_models(2)) ASSERT_EQ(repair_mistake(model), "");
  for (std::size_t i = 0; i < rounds(250); ++i)
    ASSERT_EQ(repair_mistake(random_model(dice, 3 + i % 4, 2 + i % 3, i % 4 == 0)), "");
}

TEST(ModelRepair, CallsALanguageFixableExactlyWhenASearchFindsAModel) {
  const Dice dice = seeded_dice(10);
  std::array<std::size_t, 2> seen{};
  for (std::size_t i = 0; i < 1500; ++i) {
    const Particle model = random_model(dice, 3 + i % 3, 2, false);
    Budget budget(Limits().states);
    const bool is_fixable =
        !find_obstacle(minimal_dfa(automaton_of(model, budget), budget), budget);
    const std::optional<Particle> found = search_for_equivalent(model);
    ASSERT_TRUE(is_fixable || !found) << core::show(model) << " is " << show(found);
    // A model may need more names than the search tries, and then the repair is the witness.
    if (is_fixable && !found) {
      ASSERT_EQ(repair_mistake(model), "");
    }
    if (found || !is_fixable) ++seen.at(is_fixable ? 1 : 0);
  }
  EXPECT_GT(std::ranges::min(seen), 30);
}

}  // namespace
}  // namespace dtdcheck::core
