#include <gmock/gmock.h>

#include "base/text/limits.hpp"
#include "model/language.hpp"
#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

TEST(Language, GivesAShortestCounterexample) {
  Budget budget(100);
  EXPECT_EQ(find_excess(model_from("(a*,b)"), model_from("(a?,a?,b)"), budget), word_from("aaab"));
  EXPECT_EQ(find_excess(model_from("(a?,a?,b)"), model_from("(a*,b)"), budget), std::nullopt);
  EXPECT_EQ(minimal_dfa(automaton_of(model_from("((a|b)*,a,(a|b))"), budget), budget).size(), 4);
}

}  // namespace
}  // namespace dtdcheck::core
