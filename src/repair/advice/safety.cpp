// The one place that says whether --fix may make an edit unattended.
//
// An edit is safe if the text has no other simple reading. Its maker has said what kind of repair
// it is and what speaks against it, and a table says which of that matters. The edit is then looked
// at by itself, so that a maker's oversight cannot lose a word or leave half a tag behind.
#include <algorithm>
#include <map>

#include "base/text/invisible.hpp"
#include "base/text/wording.hpp"
#include "repair/advice/advice.hpp"

namespace dtdcheck::core {
namespace {

/// Where it may drop a letter or a digit.
enum class MayDrop : std::uint8_t { Nowhere, InName, InMarkup };
/// Whether a ">" that closes nothing, in the text beside it, shows that a tag was misread.
enum class Remains : std::uint8_t { DoNotMatter, Veto };

struct SafetyRule {
  RepairKind kind;
  Doubts vetoes;
  MayDrop may_drop;
  Remains remains;
};

constexpr Doubts kAnyDoubt{Doubt::Rival,     Doubt::MayBeText,  Doubt::MayBeMarkup,
                           Doubt::OtherName, Doubt::SideEffect, Doubt::AtDamage,
                           Doubt::Entangled, Doubt::NoDtd};
/// What a file is called, and what cannot be seen, owe nothing to the DTD or to the damage beside
/// it.
constexpr Doubts kOwnDoubts{Doubt::Rival, Doubt::MayBeText, Doubt::MayBeMarkup, Doubt::OtherName,
                            Doubt::SideEffect};

/// A kind that is not here is never safe.
constexpr auto kSafetyRules = std::to_array<SafetyRule>({
    {RepairKind::Slip, kAnyDoubt, MayDrop::InName, Remains::Veto},
    {RepairKind::Spelling, kAnyDoubt, MayDrop::InName, Remains::DoNotMatter},
    {RepairKind::LetterCase, kOwnDoubts, MayDrop::Nowhere, Remains::DoNotMatter},
    {RepairKind::Punctuation, kAnyDoubt, MayDrop::Nowhere, Remains::Veto},
    {RepairKind::Keyword, kAnyDoubt, MayDrop::InMarkup, Remains::DoNotMatter},
    {RepairKind::Escape, kAnyDoubt, MayDrop::Nowhere, Remains::Veto},
    {RepairKind::CharacterNumber, kAnyDoubt, MayDrop::InMarkup, Remains::DoNotMatter},
    {RepairKind::Invisible, kOwnDoubts, MayDrop::Nowhere, Remains::DoNotMatter},
    {RepairKind::MissingTag, kAnyDoubt, MayDrop::Nowhere, Remains::Veto},
    {RepairKind::ExtraTag, kAnyDoubt, MayDrop::InMarkup, Remains::Veto},
    {RepairKind::WrongTag, kAnyDoubt, MayDrop::InMarkup, Remains::Veto},
    {RepairKind::ExactModel, kAnyDoubt, MayDrop::InMarkup, Remains::DoNotMatter},
    {RepairKind::NeedlessName, kAnyDoubt, MayDrop::InMarkup, Remains::DoNotMatter},
});

/// Adds `sign` to the count of each letter and digit, whatever its case.
void count_letters(std::string_view text, int sign, std::map<std::string, int>& counts) {
  while (!text.empty()) {
    const std::string_view one = text.substr(0, std::max<std::size_t>(decode_utf8(text).length, 1));
    const bool is_wide_letter =
        !is_ascii(one[0]) && Naming::xml().starts_name(one) && first_visible(one) == 0;
    if (is_letter(one[0]) || is_digit(one[0]) || is_wide_letter) counts[upper(one)] += sign;
    text.remove_prefix(one.size());
  }
}

bool drops_a_letter(std::span<const Edit> edits, std::span<const Snippet> old) {
  std::map<std::string, int> counts;
  for (std::size_t i = 0; i < edits.size(); ++i) {
    count_letters(old[i].text, -1, counts);
    count_letters(edits[i].text, 1, counts);
  }
  return std::ranges::any_of(counts, [](const auto& entry) { return entry.second < 0; });
}

/// Whether the letter by which two names differ may have been swapped with the tag's bracket.
bool may_have_crossed_a_bracket(std::string_view written, std::string_view meant,
                                std::string_view before, std::string_view after) {
  const bool lacks_first =
      meant.substr(1) == written && before.ends_with(std::string{meant[0], '<'});
  const bool lacks_last = meant.substr(0, meant.size() - 1) == written &&
                          after.starts_with(std::string{'>', meant.back()});
  return lacks_first || lacks_last;
}

/// Whether the word that an edit touches is only mistyped, or is no name that it changes. An edit
/// is not alone if the element's other tag is spelt in the same way.
bool corrects_a_typo(const Edit& edit, const Snippet& old, RepairKind kind, bool is_alone) {
  const auto is_in_word = [](char c) { return !is_ascii(c) || Naming::xml().is_token({&c, 1}); };
  const std::string left(
      std::find_if_not(old.before.rbegin(), old.before.rend(), is_in_word).base(),
      old.before.end());
  const std::string right(old.after.begin(), std::ranges::find_if_not(old.after, is_in_word));
  const std::string written = left + old.text + right;
  const std::string meant = left + edit.text + right;
  if (left.empty() && right.empty() && !Naming::xml().is_token(edit.text))
    return !drops_a_letter({&edit, 1}, {&old, 1});
  if (!Naming::xml().is_token(written) || !Naming::xml().is_token(meant)) return true;
  if (is_other_name(written, meant)) return false;
  if (is_alone && kind == RepairKind::Spelling &&
      may_have_crossed_a_bracket(upper(written), upper(meant),
                                 upper(old.before.substr(0, old.before.size() - left.size())),
                                 upper(old.after.substr(right.size()))))
    return false;
  // Short names are often one letter apart, and nothing but the spelling speaks for this one.
  constexpr std::size_t kShort = 4;
  return kind == RepairKind::Slip || (is_one_key_apart(written, meant) &&
                                      (written.size() > kShort || written.size() != meant.size() ||
                                       !drops_a_letter({&edit, 1}, {&old, 1})));
}

/// Whether the text just before or after the edit has the end of a tag without its start, or the
/// start of one that runs into an ampersand.
bool leaves_remains(const Edit& edit, const Snippet& old, RepairKind kind) {
  const std::string text = old.before + edit.text + old.after;
  const std::size_t open = old.before.rfind('<');
  if (open != npos && old.text.starts_with('&') &&
      old.before.find_first_of(" \t\"'>", open) == npos)
    return true;
  const std::size_t first = std::min({old.before.rfind('<', open - 1), open, old.before.size()});
  // The line may start inside a tag or a declaration.
  bool is_in_tag = old.before.find_first_of("<>") == npos &&
                   (kind == RepairKind::Slip || kind == RepairKind::Punctuation ||
                    !old.starts_line || old.before.find('=') != npos);
  for (std::size_t at = first; at < text.size(); ++at) {
    if (text[at] == '<' && at >= old.before.size() + edit.text.size() && !is_in_tag) break;
    if (text[at] == '>' && !is_in_tag && ends_like_a_tag(std::string_view(text).substr(0, at + 1)))
      return true;
    if (text[at] == '<' || text[at] == '>')
      is_in_tag =
          text[at] == '<' && (Naming::xml().starts_name(std::string_view(text).substr(at + 1)) ||
                              std::string_view("/!?").find(peek(text, at + 1)) != npos);
  }
  return false;
}

}  // namespace

Applicability applicability_of(const Guess& guess, std::span<const Snippet> old) {
  const auto rule = std::ranges::find(kSafetyRules, guess.grounds.kind, &SafetyRule::kind);
  if (rule == kSafetyRules.end() || guess.grounds.doubts.has_any_of(rule->vetoes) ||
      (rule->may_drop == MayDrop::Nowhere && drops_a_letter(guess.edits, old)))
    return Applicability::Unsafe;
  for (std::size_t i = 0; i < guess.edits.size(); ++i) {
    const Edit& edit = guess.edits[i];
    if ((rule->may_drop == MayDrop::InName &&
         !corrects_a_typo(edit, old[i], rule->kind, guess.edits.size() == 1)) ||
        (rule->remains == Remains::Veto && leaves_remains(edit, old[i], rule->kind)))
      return Applicability::Unsafe;
  }
  return Applicability::Safe;
}

}  // namespace dtdcheck::core
