#include "programs/setup/covering.hpp"

#include <gmock/gmock.h>

#include <random>
#include <set>

#include "base/resolve/path_patterns.hpp"

namespace dtdcheck::core::setup {
namespace {

using testing::ElementsAre;

TEST(Covering, ThePatternsMatchTheWantedFilesAndNoOthers) {
  std::mt19937 random(1);
  const auto pick = [&](std::initializer_list<const char*> choices) {
    return *(choices.begin() + random() % choices.size());
  };
  for (int round = 0; round < 300; ++round) {
    std::set<std::string> paths;
    for (int i = 0; i < 25; ++i) {
      std::string path;
      for (std::size_t depth = random() % 3; depth > 0; --depth)
        path += pick({"a/", "b/", "a_d.x/", "[*]/"});
      paths.insert(path + pick({"", "a_", "a_b-", "?"}) + pick({"f", "g", "f.y"}) +
                   pick({".x", ".y", ""}));
    }
    std::vector<std::string> wanted;
    std::vector<std::string> others;
    const std::size_t rarity = 2 + random() % 20;
    for (const std::string& path : paths)
      (random() % rarity == 0 ? others : wanted).push_back(path);
    for (const Reach reach : {Reach::Wide, Reach::Narrow}) {
      PathPatterns patterns;
      for (const std::string& pattern : cover(wanted, others, reach)) patterns.add(pattern);
      for (const std::string& path : wanted) ASSERT_TRUE(patterns.match(path)) << path;
      for (const std::string& path : others) ASSERT_FALSE(patterns.match(path)) << path;
    }
  }
}

TEST(Covering, WhatGetsLessCheckedIsNamedNarrowly) {
  const std::vector<std::string> few{"pom.xml", "conf/a.xml"};
  EXPECT_THAT(cover(few, {}, Reach::Narrow), ElementsAre("/pom.xml", "conf/a.xml"));
  EXPECT_THAT(cover(few, {}, Reach::Wide), ElementsAre("*.xml"));
  const std::vector<std::string> many{"c/a.xml", "c/b.xml", "c/c.xml", "c/d.xml"};
  EXPECT_THAT(cover(many, {}, Reach::Narrow), ElementsAre("c/*.xml"));
  EXPECT_THAT(
      cover({"pom.xml", "a/pom.xml", "b/pom.xml", "c/pom.xml"}, {"a/doc.xml"}, Reach::Narrow),
      ElementsAre("pom.xml"));
  EXPECT_THAT(cover({"t/cat_1.out", "t/cat_2.out"}, {"t/tex_1.out"}, Reach::Wide),
              ElementsAre("t/cat_*.out"));
}

}  // namespace
}  // namespace dtdcheck::core::setup
