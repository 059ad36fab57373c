#include "model/repair.hpp"

#include <gtest/gtest.h>

#include "lint/ambiguity_facts.hpp"
#include "model/language.hpp"
#include "model/orbits.hpp"
#include "support/models.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

Repair repair_of(const std::string& model) {
  return find_repair(model_from(model), Limits().states);
}
std::string show(const std::optional<Particle>& model) {
  return model ? core::show(*model) : "none";
}

TEST(Repair, GivesWhatAPersonWouldWrite) {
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

TEST(Repair, WidensOnlyTheCornerThatHasNoExactModel) {
  const Repair repair = repair_of("(a,b,(c,d)*,c?,e)");
  EXPECT_EQ(repair.fixable, false);
  EXPECT_EQ(show(repair.equivalent), "none");
  EXPECT_EQ(show(repair.wider), "(a, b, (c, d?)*, e)");
  EXPECT_EQ(repair.newly_accepted, word_from("abcce"));
}

TEST(Repair, OffersAWiderModelBesideOneThatIsTooLong) {
  const Repair repair = repair_of("(n,x?,a?,x?,t?,x?,c?,x?,o?,x?)");
  EXPECT_EQ(repair.fixable, true);
  EXPECT_NE(show(repair.equivalent), "none");
  EXPECT_EQ(show(repair.wider), "(n, x*, (a, x*)?, (t, x*)?, (c, x*)?, (o, x?)?)");
}

TEST(Repair, LeavesAnExponentialModelUndecided) {
  const Repair repair = repair_of("((a|b)*,a" + repeat(",(a|b)", 30) + ")");
  EXPECT_EQ(repair.fixable, std::nullopt);
  EXPECT_EQ(show(repair.wider), "(" + repeat("(a | b), ", 30) + "(a | b)+)");
}

TEST(Repair, ChangesOnlyOneCornerOfALongModel) {
  const std::string before = numbered("n{0}?", 100, ", ");
  const std::string after = numbered("(p{0} | q{0})*", 50, ", ");
  const Report report =
      Sandbox().lint("<!ELEMENT r (" + before + ", ((x, y) | (x, z)), " + after + ")>");
  EXPECT_EQ(report.diagnostics.at(0).ambiguity->equivalent,
            "(" + before + ", x, (y | z), " + after + ")");
}

TEST(Repair, EveryOfferPassesTheNaiveProof) {
  const Dice dice = seeded_dice(3);
  for (const Particle& model : all_models(2)) ASSERT_EQ(repair_mistake(model), "");
  for (std::size_t i = 0; i < 250; ++i)
    ASSERT_EQ(repair_mistake(random_model(dice, 3 + i % 4, 2 + i % 3, i % 4 == 0)), "");
}

TEST(Repair, CallsALanguageFixableExactlyWhenASearchFindsAModel) {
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
