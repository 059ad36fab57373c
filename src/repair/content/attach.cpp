// Gives the validator's diagnostics the repairs of a plan.
//
// The repaired text has no error between those of the plan. So a diagnostic at an error gets that
// error's repair, and one that is anywhere else within a repair's reach is only a result of it.
#include <algorithm>

#include "repair/content/guesses.hpp"

namespace dtdcheck::core::repair {
namespace {

class Attacher {
 public:
  Attacher(const LexedChunk& lexed, const Plan& plan)
      : lexed_(lexed), plan_(plan), leaders_(plan.repairs.size()) {
    for (std::size_t i = 0; i < plan.repairs.size(); ++i) {
      // In XML those have diagnostics of their own.
      if (lexed.is_xml() && plan.repairs[i].is_to_nesting()) continue;
      by_error_.try_emplace(plan.repairs[i].error_at, i);
      if (plan.repairs[i].kind == Repair::Kind::Slip)
        by_error_.try_emplace(plan.repairs[i].changes.front().at, i);
      for (const Change& change : plan.repairs[i].changes) {
        if (change.kind == Change::Kind::Drop || change.kind == Change::Kind::MakeText)
          by_removed_[change.at] = i;
      }
    }
  }

  void attach(Diagnostic& diagnostic, ItemIndex item_count) {
    const Span place = *diagnostic.place();
    const ItemIndex item = lexed_.item_at(place.begin);
    if (place.source != lexed_.chunk.where.source || place.begin < lexed_.chunk.where.begin ||
        item >= item_count || diagnostic.cause)
      return;
    const bool is_about_tag = diagnostic.rule == Rule::SyntaxError ||
                              diagnostic.rule == Rule::UndeclaredAttribute ||
                              diagnostic.rule == Rule::BadAttributeValue;
    const bool is_about_structure = std::exchange(diagnostic.ancestors, std::nullopt).has_value() &&
                                    !(is_about_tag && lexed_[item].is_broken);
    const bool is_in_item = place.begin >= lexed_.span_of(lexed_[item].text).begin;
    std::optional<std::size_t> repair = is_about_structure ? cause_at(item) : std::nullopt;
    if (const auto removed = by_removed_.find(item);
        !repair && is_in_item && removed != by_removed_.end() &&
        (!lexed_.is_xml() || diagnostic.rule != Rule::SyntaxError))
      repair = removed->second;
    if (!repair) return;
    Diagnostic*& leader = leaders_[*repair];
    if (leader != nullptr) return diagnostic.become_symptom(leader->cause);
    leader = &diagnostic;
    diagnostic.cause = std::make_shared<Cause>();
    diagnostic.guesses.clear();
    const Repair& own = plan_.repairs[*repair];
    if (own.has_equals) return;
    Guess guess = guess_for(own, lexed_, plan_);
    // The validator has seen something here that the plan has not.
    guess.grounds.doubts |=
        doubt_if(item != own.error_at && std::ranges::count(own.changes, item, &Change::at) == 0,
                 Doubt::Rival);
    // Of a tag that is simply not wanted, the validator knows more.
    if ((own.kind == Repair::Kind::DropEndTag || own.kind == Repair::Kind::EscapeTag ||
         (own.respells_unknown_name && diagnostic.rule == Rule::UndeclaredElement)) &&
        guess.revised_error->place.begin == place.begin)
      guess.revised_error.reset();
    diagnostic.guess(std::move(guess));
  }

 private:
  [[nodiscard]] std::optional<std::size_t> cause_at(ItemIndex item) const {
    constexpr std::size_t kMostTried = 16;
    if (plan_.is_unrepaired[item]) return std::nullopt;
    auto found = by_error_.upper_bound(item);
    if (found != by_error_.begin() && std::prev(found)->first == item)
      return std::prev(found)->second;
    for (std::size_t tried = 0;
         found != by_error_.begin() && tried < kMostTried && !plan_.places[item].is_unsure;
         ++tried) {
      if (reaches(plan_.repairs[(--found)->second], item)) return found->second;
    }
    return std::nullopt;
  }

  /// To the end of the element around its parent. In SGML a wrong tag upsets all that follow, but
  /// what short references do is not seen here.
  [[nodiscard]] bool reaches(const Repair& repair, ItemIndex item) const {
    constexpr ItemIndex kNear = 40;
    if (!lexed_.is_xml() && !lexed_.chunk.setting.models->maps.empty() &&
        item - repair.error_at > kNear)
      return false;
    const ItemIndex outer = repair.parent == kNoItem || repair.kind != Repair::Kind::MoveEndTag
                                ? repair.parent
                                : plan_.places[repair.parent].parent;
    return repair.is_to_nesting() || outer == kNoItem ||
           item < plan_.places[outer].after + (lexed_.is_xml() ? 0 : 1ULL) ||
           item <= repair.changes.back().at;
  }

  const LexedChunk& lexed_;
  const Plan& plan_;
  std::map<ItemIndex, std::size_t> by_error_;
  std::unordered_map<ItemIndex, std::size_t> by_removed_;
  std::vector<Diagnostic*> leaders_;  // By repair.
};

}  // namespace

void attach_repairs(const LexedChunk& lexed, const Plan& plan, ItemIndex item_count,
                    std::span<Diagnostic> diagnostics) {
  Attacher attacher(lexed, plan);
  for (Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.place()) attacher.attach(diagnostic, std::min(item_count, plan.end));
  }
}

}  // namespace dtdcheck::core::repair
