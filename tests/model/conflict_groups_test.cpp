#include "model/conflict_groups.hpp"

#include <gtest/gtest.h>

#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

/// For each group: its name, how many places compete for it, and the other names.
std::string groups_of(std::string_view text) {
  const Particle tree = model_from(text);
  const Glushkov model(tree);
  std::string shown;
  for (const ConflictGroup& group : group_conflicts(model, find_conflicts(model, 100))) {
    shown += ' ' + show(Particle::name(model.symbol(group.example.first))) +
             std::to_string(group.places.size());
    for (const Symbol name : group.other_names) shown += show(Particle::name(name));
  }
  return shown.substr(1);
}

TEST(ConflictGroups, AreOnePerMistake) {
  EXPECT_EQ(groups_of("(t?,(a|b|c|d)*,n?,(a|b|c|d)*,e)"), "a2bcd");
  EXPECT_EQ(groups_of("(((a|b)|(c|d))*,n?,(d|c|b)*)"), "b2cd");
  EXPECT_EQ(groups_of("((a|b)*,n?,(a|b)*,m?,(a|b)*)"), "a3b");
  EXPECT_EQ(groups_of("(a|b|c|b|a)*"), "a2b");
  EXPECT_EQ(groups_of("(n,x?,a?,x?,t?,x?,c?,x?)"), "x4");
  EXPECT_EQ(groups_of("(a?,a,b?,b)"), "a2 b2");
  EXPECT_EQ(groups_of("((a|b)*,(a|b),c,(a|d)*,d)"), "a2b d2");
}

}  // namespace
}  // namespace dtdcheck::core
