#include <gtest/gtest.h>

#include <random>
#include <set>

#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

const std::string kLetters =
    "<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY><!ELEMENT d EMPTY>";

std::string flattened(const std::string& dtd) {
  Sandbox sandbox = advising();
  const std::string text = with_all_suggestions(sandbox.lint(dtd + kLetters), sandbox, "main.dtd");
  return text.substr(0, text.size() - kLetters.size());
}

TEST(FlatMixedContent, KeepsTheNamesAndTheirLayout) {
  for (const auto& [wrong, right] :
       Cases{{"(a | b | #PCDATA)*", "(#PCDATA | a | b)*"},
             {"(a|#PCDATA|b)+", "(#PCDATA|a|b)*"},
             {"((#PCDATA | a)* | b)*", "(#PCDATA | a | b)*"},
             {"(#PCDATA\n  | a*\n  | (b, c?)\n  | a)", "(#PCDATA\n  | a\n  | b | c)*"},
             {"(a, (#PCDATA | b)*, #PCDATA)", "(#PCDATA | a | b)*"},
             {"((#PCDATA | a)*)", "(#PCDATA | a)*"},
             {"(#PCDATA+)", "(#PCDATA)"},
             {"(#PCDATA)?", "(#PCDATA)*"}})
    EXPECT_EQ(flattened(std::string("<!ELEMENT r ") + wrong + ">"),
              std::string("<!ELEMENT r ") + right + ">");
}

TEST(FlatMixedContent, IsWrittenWhereTheFaultIs) {
  for (const auto& [wrong, right] :
       Cases{// Every use of the entity suffers from it.
             {"<!ENTITY % i '(#PCDATA | a)*'><!ELEMENT r (%i; | b)*><!ELEMENT s (%i; | c)*>",
              "<!ENTITY % i '#PCDATA | a'><!ELEMENT r (%i; | b)*><!ELEMENT s (%i; | c)*>"},
             {"<!ENTITY % i 'a | #PCDATA'><!ENTITY % m '(%i; | b)*'><!ELEMENT r %m;>",
              "<!ENTITY % i '#PCDATA | a'><!ENTITY % m '(%i; | b)*'><!ELEMENT r %m;>"},
             // Another use needs it as it is.
             {"<!ENTITY % i '(#PCDATA | a)*'><!ELEMENT r (%i; | b)*><!ELEMENT s %i;>",
              "<!ENTITY % i '(#PCDATA | a)*'><!ELEMENT r (#PCDATA | a | b)*><!ELEMENT s %i;>"},
             {"<!ENTITY % k 'a | b'><!ENTITY % i '(%k;)'><!ELEMENT r (#PCDATA | %i;)*><!ELEMENT s "
              "(%i;, c)>",
              "<!ENTITY % k 'a | b'><!ENTITY % i '(%k;)'><!ELEMENT r (#PCDATA | %k;)*><!ELEMENT s "
              "(%i;, c)>"},
             {"<!ENTITY % i '(#PCDATA | a)*'><!ELEMENT r (%i; | b)*><![IGNORE[<!ELEMENT s %i;>]]>",
              "<!ENTITY % i '(#PCDATA | a)*'><!ELEMENT r (#PCDATA | a | b)*><![IGNORE[<!ELEMENT s "
              "%i;>]]>"},
             // The entity is right.
             {"<!ENTITY % i '#PCDATA | a'><!ELEMENT r (b | %i;)*>",
              "<!ENTITY % i '#PCDATA | a'><!ELEMENT r (%i; | b)*>"},
             {"<!ENTITY % i '#PCDATA | a'><!ELEMENT r (#PCDATA | %i; | a)*>",
              "<!ENTITY % i '#PCDATA | a'><!ELEMENT r (%i;)*>"},
             {"<!ENTITY % i '(#PCDATA | a)*'><!ELEMENT r (%i;)*>",
              "<!ENTITY % i '(#PCDATA | a)*'><!ELEMENT r %i;>"},
             {"<!ENTITY % x '| b'><!ENTITY % y ''><!ELEMENT r (a %x; %y; | #PCDATA)*>",
              "<!ENTITY % x '| b'><!ENTITY % y ''><!ELEMENT r (#PCDATA | a %x; %y;)*>"}})
    EXPECT_EQ(flattened(wrong), right);
}

TEST(FlatMixedContent, MendsALayerAndNotItsBase) {
  const auto layer = [](const std::string& entity) {
    return "<!ENTITY % " + entity + "><!ENTITY % m SYSTEM 'm.mod'>%m;";
  };
  for (const auto& [wrong, right] : Cases{{"text '(#PCDATA | b)*'", "text '#PCDATA | b'"},
                                          {"class '(a | b)'", "class 'a | b'"}}) {
    Sandbox sandbox = advising();
    sandbox.add("m.mod",
                "<!ENTITY % text '#PCDATA | a'><!ENTITY % class 'a'><!ENTITY % mix 'c | %class;'>"
                "<!ELEMENT r (%text;)*><!ELEMENT s (#PCDATA | %mix;)*><!ELEMENT t (%class;)+>" +
                    kLetters);
    EXPECT_EQ(with_suggestion(sandbox.lint(layer(wrong)), sandbox, "main.dtd"), layer(right));
  }
}

TEST(FlatMixedContent, IsSafeOnlyIfItAcceptsTheSameAndEditsNoEntity) {
  const auto is_fixed = [](const std::string& dtd) {
    return after_fixing(advising(), "main.dtd", dtd + kLetters) != dtd + kLetters;
  };
  EXPECT_TRUE(is_fixed("<!ELEMENT r (a | (b | #PCDATA)*)+>"));
  EXPECT_FALSE(is_fixed("<!ELEMENT r (a, (b | #PCDATA)*)>"));
  EXPECT_FALSE(is_fixed("<!ELEMENT r (a | #PCDATA)>"));
  EXPECT_FALSE(is_fixed("<!ENTITY % i '(a | b)'><!ELEMENT r (#PCDATA | %i;)*>"));
}

/// Models whose groups, and runs of members, may each be written in an entity, and used again.
class TangledModels {
 public:
  struct Written {
    std::string text;
    std::set<std::string> names;
  };

  explicit TangledModels(unsigned seed) : random_(seed) {}

  Written group(int depth) {
    const char* connector = pick(4) == 0 ? ", " : " | ";
    Written all = member(depth);
    for (std::size_t more = pick(3); more > 0; --more) {
      const Written next = member(depth);
      all.text += perhaps_in_entity(connector + next.text);
      all.names.insert(next.names.begin(), next.names.end());
    }
    all.text = perhaps_in_entity("(" + perhaps_in_entity(all.text) + ")" + indicator());
    return groups_.emplace_back(all);
  }

  std::string entities;

 private:
  std::size_t pick(std::size_t count) { return random_() % count; }
  const char* indicator() { return std::array{"", "*", "*", "+", "?"}.at(pick(5)); }

  Written member(int depth) {
    if (!groups_.empty() && pick(5) == 0) return groups_[pick(groups_.size())];
    if (depth > 0 && pick(3) == 0) return group(depth - 1);
    const std::string name = std::array{"#PCDATA", "a", "b", "c", "d"}.at(pick(5));
    return {name + (name.size() == 1 && pick(6) == 0 ? indicator() : ""), {name}};
  }

  std::string perhaps_in_entity(const std::string& text) {
    if (pick(4) != 0) return text;
    const std::string name = "e" + std::to_string(entities.size());
    entities += "<!ENTITY % " + name + " '" + text + "'>\n";
    return "%" + name + ";";
  }

  std::mt19937 random_;
  std::vector<Written> groups_;
};

TEST(FlatMixedContent, OneRunMendsEveryModelAndChangesNoOther) {
  std::size_t mended = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    TangledModels models(seed);
    std::map<std::string, TangledModels::Written> written;
    std::string elements;
    for (const std::string name : {"r", "s", "t"})
      elements += "<!ELEMENT " + name + " " + (written[name] = models.group(2)).text + ">\n";
    Sandbox sandbox = advising();
    sandbox.options.rules.ignored.add({Rule::AmbiguousModel});
    const std::string wrong = models.entities + elements + kLetters;
    const Report report = sandbox.lint(wrong);
    const auto load = [&] {
      const Checker checker(sandbox.files, {});
      return checker.load(checker.input("main.dtd")).dtd;
    };
    const auto before = load();
    const std::string right = with_all_suggestions(report, sandbox, "main.dtd");
    const auto after = load();
    mended += right != wrong ? 1U : 0U;
    ASSERT_FALSE(after->diagnostics.has(Verdict::Malformed)) << wrong << "\n" << right;
    for (const auto& [name, model] : written) {
      const Particle& tree = after->declaration(name)->model->tree();
      std::set<std::string> names;
      for (const Symbol symbol : distinct_names(tree)) names.emplace((*after)[symbol].name());
      ASSERT_EQ(names, model.names) << wrong << "\n" << right;
      if (names.contains("#PCDATA")) continue;
      ASSERT_EQ(to_string(tree, after->speller()),
                to_string(before->declaration(name)->model->tree(), before->speller()))
          << wrong << "\n"
          << right;
    }
  }
  EXPECT_GT(mended, 200);
}

}  // namespace
}  // namespace dtdcheck::core
