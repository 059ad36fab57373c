#include "fix/fixer.hpp"

#include <gtest/gtest.h>

#include "fix/alignment.hpp"
#include "support/models.hpp"
#include "support/naive.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

std::string fixed(const std::string& dtd,
                  Fixer::WiderModels widening = Fixer::WiderModels::Forbid) {
  Sandbox sandbox;
  Fixer fixer(sandbox.add("a.dtd", dtd).files, {}, {}, {"a.dtd"});
  fixer.fix(0, widening);
  return read_all(*fixer.draft().open("a.dtd"));
}

Particle model_of_r(const std::string& text) {
  Sandbox sandbox;
  const Checker checker(sandbox.add("a.dtd", text).files, {});
  const auto dtd = checker.load(checker.input("a.dtd")).dtd;
  return model_from(to_string(dtd->find_element("r")->model->tree(), dtd->speller()));
}

TEST(Fixer, KeepsReferencesAndLayout) {
  const std::string entities =
      "<!ENTITY % h '(a, b)'><!ENTITY % c 'a | b'><!ENTITY % n 'a'><!ENTITY % hook ''><!ENTITY % "
      "more '| y'><!ELEMENT r ";
  for (const auto& [before, after] : std::initializer_list<std::pair<const char*, const char*>>{
           {"((%h;, x) | (%h;, y))", "(%h;, (x | y))"},
           {"(((%c;), x) | ((%c;), y))", "((%c;), (x | y))"},
           {"(b | %c;)*", "(%c;)*"},
           {"(#PCDATA | %c; | a | x %more;)*", "(#PCDATA | %c; | x %more;)*"},
           {"((%n;)*, %n;)", "((%n;)+)"},
           {"(a?, t?, (%n;)*)", "(((a, t?) | t), (%n;)*)?"},
           {"(x | a %hook; | a)*", "(x | a %hook;)*"},
           {"(x | a | a %hook;)*", "(x | a %hook;)*"},
           {"(a,((b,c)|(b,d)))", "(a,b,(c|d))"},
           {"( p ,\r\n\tx?, x,\r\n\tq )", "( p ,\r\n\tx, x?,\r\n\tq )"}}) {
    EXPECT_EQ(fixed(entities + before + ">"), entities + after + ">");
  }
}

TEST(Fixer, EditsTheEntityThatHoldsTheConflict) {
  const std::string users =
      "'><!ENTITY % outer 'x, %m;'><!ELEMENT r (%outer;, y)><!ELEMENT s (%m;)>";
  EXPECT_EQ(fixed("<!ENTITY % m 'a?, a" + users), "<!ENTITY % m 'a, a?" + users);
}

TEST(Fixer, RefusesToChangeAnythingElse) {
  for (const std::string other :
       {"<!ELEMENT s (%m;, c)>", "<!ENTITY text '%m;'>", "<![IGNORE[<!ELEMENT s (%m;)>]]>"}) {
    const std::string dtd = "<!ENTITY % m 'b, a?'><!ELEMENT r (%m;, a*)>" + other;
    EXPECT_EQ(fixed(dtd), dtd);
  }
}

TEST(Fixer, WidensOnlyWhenAllowed) {
  EXPECT_EQ(fixed("<!ELEMENT r ((a, b)*, a?)>"), "<!ELEMENT r ((a, b)*, a?)>");
  EXPECT_EQ(fixed("<!ELEMENT r ((a, b)*, a?)>", Fixer::WiderModels::Allow),
            "<!ELEMENT r (a, b?)*>");
}

TEST(Fixer, KeepsTheEncoding) {
  for (const auto& [encoding, start] : std::initializer_list<std::pair<const char*, std::string>>{
           {"UTF-16LE", "\uFEFF<!-- é -->\r\n"},
           {"UTF-8", "\uFEFF"},
           {"windows-1252", "<?xml encoding='windows-1252'?><!-- œ -->"},
           {"ISO-8859-1", "<!ELEMENT s - - ANY -- é -->"}}) {
    const std::string name = start.ends_with("-- é -->") ? "e" : "é";
    EXPECT_EQ(fixed(encode(start + "<!ELEMENT r (" + name + "*, " + name + ")><!-- é -->", encoding)
                        .value_or("")),
              encode(start + "<!ELEMENT r (" + name + "+)><!-- é -->", encoding));
  }
}

TEST(Fixer, RepairsRandomModelsSplitOverEntitiesAndThenHasNothingToDo) {
  const Dice dice = seeded_dice(7);
  for (std::size_t i = 0; i < 60; ++i) {
    const std::string dtd = "<!ENTITY % p '" + show(random_model(dice, 2, 3, false)) +
                            "'><!ENTITY % q '(%p; | " + show(random_model(dice, 1, 4, false)) +
                            ")'><!ELEMENT r (%q;, " + show(random_model(dice, 2, 4, false)) + ")>";
    const std::string once = fixed(dtd, Fixer::WiderModels::Allow);
    ASSERT_EQ(errors_of(Sandbox().lint(once)), "valid") << dtd;
    ASSERT_EQ(fixed(once, Fixer::WiderModels::Allow), once);
    const std::array trees{model_of_r(dtd), model_of_r(fixed(dtd)), model_of_r(once)};
    const NaiveModel original(trees[0]);
    const NaiveModel exact(trees[1]);
    ASSERT_TRUE(NaiveModel(trees[2]).includes(original)) << dtd;
    ASSERT_TRUE(exact.includes(original) && original.includes(exact)) << dtd;
  }
}

TEST(Alignment, IsAsLongAsTheTextbookTableSays) {
  const Dice dice = seeded_dice(8);
  for (std::size_t round = 0; round < 300; ++round) {
    std::array<std::vector<std::string_view>, 2> lists;
    for (auto& list : lists)
      std::generate_n(std::back_inserter(list), dice(10),
                      [&] { return std::string_view("abc").substr(dice(3), 1); });
    std::array<std::array<std::size_t, 11>, 11> table{};
    for (std::size_t x = 0; x < lists[0].size(); ++x) {
      for (std::size_t y = 0; y < lists[1].size(); ++y)
        table[x + 1][y + 1] = lists[0][x] == lists[1][y]
                                  ? table[x][y] + 1
                                  : std::max(table[x][y + 1], table[x + 1][y]);
    }
    const auto pairs = align(lists[0], lists[1]);
    ASSERT_EQ(pairs.size(), table[lists[0].size()][lists[1].size()]);
    for (const auto& [x, y] : pairs) ASSERT_EQ(lists[0].at(x), lists[1].at(y));
  }
}

/// The module that results from fixing a layer over it.
std::string module_after_fixing(const std::string& layer, const std::string& module) {
  Sandbox sandbox;
  sandbox.add("base.mod", module).add("my.dtd", layer + "<!ENTITY % base SYSTEM 'base.mod'>%base;");
  Fixer fixer(sandbox.files, {}, {}, {"my.dtd"});
  fixer.fix(0, Fixer::WiderModels::Allow);
  return read_all(*fixer.draft().open("base.mod"));
}

TEST(Fixer, EditsABaseOnlyIfThatIsRightWithoutTheLayer) {
  const std::string hook = "<!ENTITY % more ''><!ENTITY % first 'b'>";
  for (const auto& [layer, module] : std::initializer_list<std::pair<const char*, std::string>>{
           {"<!ENTITY % more '| a'>", hook + "<!ELEMENT r (a | b %more;)*>"},
           {"<!ENTITY % first 'a'>", hook + "<!ELEMENT r ((%first;)?, a)>"},
           {"<!ENTITY % more '| a'>", hook + "<!ELEMENT r ((b %more;)*, a, (a | b))>"},
           {"<!ENTITY % s 'ANY'>",
            "<!ENTITY % m 'b, a?'><!ENTITY % s '(%m;, c)'><!ELEMENT r (%m;, a*)><!ELEMENT s "
            "%s;>"}}) {
    EXPECT_EQ(module_after_fixing(layer, module), module) << layer;
  }
  EXPECT_EQ(
      module_after_fixing("<!ENTITY % more '| c'>", hook + "<!ELEMENT r ((b %more;), a?, a)>"),
      hook + "<!ELEMENT r ((b %more;), a, a?)>");
}

TEST(Fixer, EditsALayerThatHoldsItsOwnConflict) {
  Sandbox sandbox;
  sandbox.add("base.mod", "<!ENTITY % m 'b'><!ELEMENT r (%m;)>")
      .add("my.dtd", "<!ENTITY % m 'a?, a'><!ENTITY % base SYSTEM 'base.mod'>%base;");
  Fixer fixer(sandbox.files, {}, {}, {"my.dtd"});
  EXPECT_EQ(fixer.fix(0, Fixer::WiderModels::Forbid).repairs.size(), 1);
  EXPECT_TRUE(read_all(*fixer.draft().open("my.dtd")).starts_with("<!ENTITY % m 'a, a?'>"));
}

TEST(Fixer, RefusesOnlyTheHarmfulEditsAmongMany) {
  const auto dtd = [](const std::string& model) {
    return numbered("<!ELEMENT good{0} " + model +
                        "><!ENTITY % m{0} 'b, a?'><!ELEMENT bad{0} "
                        "(%m{0};, a*)><!ELEMENT user{0} (%m{0};)>\n",
                    20) +
           "<!ENTITY % t 'b, a?'><!ENTITY text '%t;'><!ELEMENT last (%t;, a*)>";
  };
  EXPECT_EQ(fixed(dtd("(x?, x)")), dtd("(x, x?)"));
}

}  // namespace
}  // namespace dtdcheck::core
