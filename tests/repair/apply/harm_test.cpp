// Sound files are damaged blindly, once each. --fix must then restore each one, or leave it alone.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "support/follow.hpp"
#include "support/models.hpp"

namespace dtdcheck::core {
namespace {

/// Each "~" is where SGML has the flags for tags that may be left out.
constexpr std::string_view kManualDtd = R"(<!ENTITY % inline "#PCDATA | em | code | link | br">
<!ELEMENT manual ~-(title, part+)>
<!ELEMENT part ~-(title, (para | list | screen)+, part*)>
<!ATTLIST part status (draft | final) #IMPLIED label CDATA #IMPLIED>
<!ELEMENT title ~O(#PCDATA)>
<!ELEMENT para ~O(%inline;)*>
<!ELEMENT list ~-(item+)>
<!ELEMENT item ~O(para, (para | list)*)>
<!ELEMENT screen ~-(#PCDATA | em)*>
<!ELEMENT em ~-(#PCDATA | code)*>
<!ELEMENT code ~-(#PCDATA)>
<!ELEMENT link ~-(#PCDATA)>
<!ATTLIST link target CDATA #REQUIRED>
<!ELEMENT br ~OEMPTY>
)";

std::string manual_dtd(Syntax syntax) {
  std::string text(kManualDtd);
  for (std::size_t at = 0; (at = text.find('~')) != npos;)
    text.replace(at, 2, syntax == Syntax::Xml ? "" : fmt::format("- {} ", text[at + 1]));
  return text;
}

class ManualWriter {
 public:
  ManualWriter(const Dice& dice, Syntax syntax) : dice_(dice), syntax_(syntax) {}

  std::string manual() {
    std::string text = "<manual>\n" + title();
    return text + several([&] { return part(0); }) + "</manual>\n";
  }

 private:
  std::string several(const std::function<std::string()>& one) {
    std::string text = one();
    for (std::size_t more = dice_(3); more > 0; --more) text += one();
    return text;
  }
  std::string word() {
    constexpr std::array kStems{"oat", "Rye", "spelt", "28", "millet", "A"};
    const char* stem = kStems.at(dice_(kStems.size()));
    return fmt::format("{}w{}", stem, ++words_);
  }
  std::string words() { return word().append(" ").append(word()); }
  std::string title() { return "<title>" + words() + "</title>\n"; }

  std::string phrase() {
    switch (dice_(5)) {
      case 0:
        return " <em>" + words() + "</em>, ";
      case 1:
        return " (<code>" + word() + "</code>)";
      case 2:
        return " <link target=\"a/b.txt\">" + word() + "</link> ";
      case 3:
        return syntax_ == Syntax::Xml ? "<br/>" : "<br>";
      default:
        return " " + words() + " &#38; ";
    }
  }

  std::string para() {
    std::string text = "<para>" + words();
    return text + several([&] { return phrase(); }) + "</para>\n";
  }

  std::string block() {
    const std::size_t kind = dice_(4);
    if (kind == 0) return "<screen>" + words() + "</screen>\n";
    if (kind > 1) return para();
    return "<list>\n" + several([&] { return "  <item>" + para() + "  </item>\n"; }) + "</list>\n";
  }

  std::string part(std::size_t depth) {
    std::string text = dice_(2) == 0 ? "<part>\n" : "<part status=\"draft\" label=\"two words\">\n";
    text += title();
    text += several([&] { return block(); });
    return text + (depth == 0 && dice_(2) == 0 ? part(1) : "") + "</part>\n";
  }

  const Dice& dice_;
  Syntax syntax_;
  std::size_t words_ = 0;
};

/// Its words and signs, without what an author would call the same.
std::vector<std::string> tokens_of(std::string text) {
  for (const auto& [escape, plain] :
       Cases{{"&amp;", "&"}, {"&#38;", "&"}, {"&lt;", "<"}, {"&#60;", "<"}, {"'", "\""}}) {
    for (std::size_t at = 0; (at = text.find(escape)) != npos;)
      text.replace(at, std::string_view(escape).size(), plain);
  }
  std::vector<std::string> tokens;
  for (std::size_t at = 0; (at = skip_space(text, at)) < text.size(); at += tokens.back().size())
    tokens.push_back(
        text.substr(at, std::max<std::size_t>(Naming::xml().token_length(text.substr(at)), 1)));
  return tokens;
}

/// One key, anywhere in a tag or a declaration but inside a value.
std::string with_slip(std::string text, const Dice& dice) {
  constexpr std::string_view kKeys = "aeilmprt12 <>/=\"'.,;:-&!?|()*";
  std::vector<std::size_t> places;
  bool is_in_tag = false;
  bool is_in_value = false;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    is_in_tag = is_in_tag || text[at] == '<';
    is_in_value = is_in_value != (text[at] == '"');
    if (is_in_tag && (!is_in_value || text[at] == '"')) places.push_back(at);
    is_in_tag = is_in_tag && text[at] != '>';
  }
  const std::size_t at = places[dice(places.size())];
  const std::string key(1, kKeys[dice(kKeys.size())]);
  const std::size_t kind = dice(4);
  if (kind == 3) std::swap(text[at], text[at + 1]);
  return kind == 3 ? text : text.replace(at, kind == 0 ? 0 : 1, kind == 1 ? "" : key);
}

std::string with_text_between_words(std::string text, std::string_view pasted, const Dice& dice) {
  std::vector<std::size_t> places;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == ' ' && is_digit(text[at - 1])) places.push_back(at);
  }
  return text.insert(places[dice(places.size())], pasted);
}

/// The part of `after` that differs, with a little on either side.
std::string change_in(std::string_view after, std::string_view before) {
  constexpr std::size_t kBeside = 40;
  const auto same =
      static_cast<std::size_t>(std::ranges::mismatch(after, before).in1 - after.begin());
  return fmt::format("\n[{}]", after.substr(same - std::min(same, kBeside), 2 * kBeside));
}

struct HarmTrial {
  explicit HarmTrial(Syntax syntax)
      : path(syntax == Syntax::Xml ? "doc.xml" : "doc.sgml"),
        sandbox(advising().add("manual.dtd", manual_dtd(syntax))) {}

  [[nodiscard]] std::string fixed(const std::string& body,
                                  Applicability least = Applicability::Safe) const {
    return after_fixing(sandbox, path, prolog + body, least).substr(prolog.size());
  }

  std::string prolog = "<!DOCTYPE manual SYSTEM \"manual.dtd\">\n";
  std::string path;
  Sandbox sandbox;
};

class Harm : public testing::TestWithParam<Syntax> {};

TEST_P(Harm, ASlipInATagIsUndoneOrLeftAndAGuessLosesNoWord) {
  const Dice dice = seeded_dice(11);
  HarmTrial trial(GetParam());
  std::size_t broken = 0;
  std::size_t restored = 0;
  for (std::size_t round = 0; round < rounds(800); ++round) {
    const std::string sound = ManualWriter(dice, GetParam()).manual();
    const std::string damaged = with_slip(sound, dice);
    if (trial.sandbox.validate(trial.prolog + damaged, trial.path).verdict == Verdict::Valid)
      continue;
    ++broken;
    const std::string fixed = trial.fixed(damaged);
    restored += fixed == damaged ? 0U : 1U;
    EXPECT_TRUE(fixed == damaged || tokens_of(fixed) == tokens_of(sound))
        << change_in(damaged, sound) << change_in(fixed, damaged);
    const std::string guessed = trial.fixed(damaged, Applicability::Unsafe);
    for (const std::string& word : tokens_of(sound)) {
      const bool is_text =
          word.find('w') != npos && is_digit(word.back()) && damaged.find(word) != npos;
      EXPECT_TRUE(!is_text || guessed.find(word) != npos)
          << word << change_in(damaged, sound) << change_in(guessed, damaged);
    }
  }
  EXPECT_GT(10 * restored, 6 * broken);
}

TEST_P(Harm, PastedCodeIsAtMostEscaped) {
  constexpr std::array kCode{
      " n<m && m>0",          " list<set<char>> all;", " find . <paths >found",
      " cp <code> to/<code>", " puts(\"</em>\");",     " end with </list> or </para> here",
      " sum(&lt, &total)=",   " <%= name %>",          " a?b=1&part=2",
      " #include <br.h>",     " bits <<= 1;"};
  const Dice dice = seeded_dice(12);
  const HarmTrial trial(GetParam());
  for (std::size_t round = 0; round < rounds(300); ++round) {
    const std::string sound = ManualWriter(dice, GetParam()).manual();
    const std::string damaged = with_text_between_words(sound, kCode.at(dice(kCode.size())), dice);
    const std::string fixed = trial.fixed(damaged);
    EXPECT_TRUE(tokens_of(fixed) == tokens_of(damaged))
        << change_in(damaged, sound) << change_in(fixed, damaged);
  }
}

TEST_P(Harm, AFileThatIsCutShortOrHasAConflictIsLeftAlone) {
  const Dice dice = seeded_dice(13);
  const HarmTrial trial(GetParam());
  for (std::size_t round = 0; round < rounds(300); ++round) {
    const std::string sound = ManualWriter(dice, GetParam()).manual();
    const std::string cut = sound.substr(0, dice(sound.size() - 1));
    EXPECT_TRUE(trial.fixed(cut) == cut) << change_in(trial.fixed(cut), cut);
    const std::string merged = with_text_between_words(
        sound, "\n<<<<<<< ours\nR&D\n=======\n<em>\n>>>>>>> theirs\n", dice);
    EXPECT_EQ(trial.fixed(merged, Applicability::Unsafe), merged);
  }
}

TEST_P(Harm, ASlipInADeclarationIsUndoneOrLeft) {
  const Dice dice = seeded_dice(14);
  const std::string sound = manual_dtd(GetParam());
  std::size_t broken = 0;
  std::size_t restored = 0;
  for (std::size_t round = 0; round < rounds(400); ++round) {
    const std::string damaged = with_slip(sound, dice);
    if (advising().lint(damaged).verdict != Verdict::Malformed) continue;
    ++broken;
    const std::string fixed = after_fixing(advising(), "manual.dtd", damaged);
    restored += fixed == damaged ? 0U : 1U;
    EXPECT_TRUE(fixed == damaged || tokens_of(fixed) == tokens_of(sound))
        << change_in(damaged, sound) << change_in(fixed, damaged);
  }
  EXPECT_GT(10 * restored, 4 * broken);
}

INSTANTIATE_TEST_SUITE_P(Syntaxes, Harm, testing::Values(Syntax::Xml, Syntax::Sgml),
                         [](const auto& own) { return std::string(name_of(own.param)); });

}  // namespace
}  // namespace dtdcheck::core
