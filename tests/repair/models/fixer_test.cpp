#include <gtest/gtest.h>

#include "repair/models/fixer.hpp"
#include "support/models.hpp"
#include "support/naive.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {
namespace {

std::string fixed(const std::string& dtd,
                  Fixer::WiderModels widening = Fixer::WiderModels::Forbid) {
  Sandbox sandbox;
  Fixer fixer = sandbox.add("a.dtd", dtd).fixer("a.dtd");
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
