// Several strategies propose; a proof disposes. Among exact rewrites the shortest wins. Among wider
// ones, the one that accepts least wins, after each of its indicators has been tightened as far as
// it will go.
#include "model/repair.hpp"

#include <algorithm>
#include <limits>

#include "model/ambiguity.hpp"
#include "model/construct.hpp"
#include "model/language.hpp"
#include "model/orbits.hpp"
#include "model/rewrite.hpp"
#include "model/widen.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kSmallModel = 30;  // Up to this, rewriting all of it may still be "local".
constexpr std::size_t kDeepestRewrite = 200;  // Well inside what the reader accepts.

/// In the form that a declaration needs.
Particle writable(Particle model) {
  for_each_name(model, [](Particle& name) {
    if (name.symbol == kText) name.occurrence = Occurrence::ZeroOrMore;
  });
  return as_group(std::move(model));
}

bool is_usable(const Particle& rewrite, const Particle& model) {
  return name_count(rewrite) <= std::max(kLongestRewrite, name_count(model) + kSmallModel) &&
         depth_of(rewrite) <= std::max(kDeepestRewrite, depth_of(model)) && !is_ambiguous(rewrite);
}

std::optional<Particle> find_equivalent(const Particle& model, std::size_t states) {
  std::optional<Particle> best;
  const auto offer = [&](std::optional<Particle> candidate) {
    if (!candidate || (best && name_count(*candidate) >= name_count(*best))) return;
    Particle rewrite = writable(std::move(*candidate));
    if (is_usable(rewrite, model) && proves_equivalence(model, rewrite, states))
      best = std::move(rewrite);
  };
  offer(rewrite_submodels(model, Widening::None, states));
  if (!best || name_count(model) <= kSmallModel || is_too_long_to_keep(*best, model)) {
    offer(rewrite_whole(model, Widening::None, states));
  }
  return best;
}

/// `x?, a?, x?` is hard only because it counts; with `x*` it has a short exact rewrite.
Particle repeat_competing_names(Particle model) {
  Word competing;
  const Glushkov glushkov(model);
  for (const Conflict& conflict : find_conflicts(glushkov, 16))
    competing.push_back(glushkov.symbol(conflict.first));
  for_each_name(model, [&](Particle& name) {
    if (std::ranges::find(competing, name.symbol) != competing.end())
      name = with(name, Occurrence::OneOrMore);
  });
  return model;
}

class WiderSearch {
 public:
  WiderSearch(const Particle& model, std::size_t states)
      : model_(model), states_(states), budget_(states) {
    automaton_ = within_budget([&] { return automaton_of(model, budget_); });
  }

  void offer(std::optional<Particle> candidate) {
    if (!candidate) return;
    Particle rewrite = writable(std::move(*candidate));
    if (!is_usable(rewrite, model_) || is_too_long_to_keep(rewrite, model_) ||
        !proves_inclusion(model_, rewrite, states_))
      return;
    budget_ = Budget(states_);
    const double size =
        within_budget([&] { return tighten_and_measure(rewrite); }).value_or(kUnmeasured);
    if (best && std::pair(size, name_count(rewrite)) >= std::pair(best_size_, name_count(*best)))
      return;
    best = std::move(rewrite);
    best_size_ = size;
  }

  std::optional<Particle> best;

 private:
  static constexpr double kUnmeasured = std::numeric_limits<double>::max();

  double tighten_and_measure(Particle& rewrite) {
    if (!automaton_) return kUnmeasured;
    if (name_count(rewrite) <= 2 * kSmallModel) tighten(rewrite, rewrite);
    return breadth(automaton_of(rewrite, budget_), telling_length(*automaton_), budget_);
  }

  // Taking away an indicator only takes away edges, so it cannot bring a conflict back.
  void tighten(Particle& rewrite, Particle& part) {
    if (part.is_name() && part.symbol == kText) return;
    const auto keep_if_wide_enough = [&](Occurrence tighter) {
      if (tighter == part.occurrence ||
          (is_optional(part.occurrence) && !is_optional(tighter) && has_nullable_body(part)))
        return;
      const Occurrence before = std::exchange(part.occurrence, tighter);
      if (within_budget([&] {
            return !find_excess(*automaton_, automaton_of(rewrite, budget_), budget_);
          }) != true)
        part.occurrence = before;
    };
    keep_if_wide_enough(occurrence_of(is_optional(part.occurrence), false));
    keep_if_wide_enough(occurrence_of(false, repeats(part.occurrence)));
    for (Particle& member : part.members) tighten(rewrite, member);
  }

  static bool has_nullable_body(Particle part) {
    part.occurrence = Occurrence::Once;
    return is_nullable(part);
  }

  const Particle& model_;
  std::size_t states_;
  Budget budget_;
  std::optional<Automaton> automaton_;
  double best_size_ = kUnmeasured;
};

std::optional<Particle> find_wider(const Particle& model, std::size_t states) {
  WiderSearch search(model, states);
  search.offer(rewrite_submodels(model, Widening::MergeStates, states));
  search.offer(rewrite_submodels(repeat_competing_names(model), Widening::None, states));
  if (name_count(model) <= kSmallModel)
    search.offer(rewrite_whole(model, Widening::MergeStates, states));
  search.offer(rewrite_submodels(model, Widening::AnyOrder, states));
  if (!search.best) search.offer(rewrite_whole(model, Widening::AnyOrder, states));
  return search.best;
}

}  // namespace

Repair find_repair(const Particle& model, std::size_t states) {
  Repair repair;
  repair.fixable = within_budget([&] {
    Budget budget(states);
    return !find_obstacle(minimal_dfa(automaton_of(model, budget), budget), budget);
  });
  if (repair.fixable != false || has_all_group(model))
    repair.equivalent = find_equivalent(model, states);
  if (!repair.equivalent || is_too_long_to_keep(*repair.equivalent, model))
    repair.wider = find_wider(model, states);
  if (repair.wider) {
    Budget budget(states);
    const auto excess = within_budget([&] { return find_excess(*repair.wider, model, budget); });
    if (excess && !*excess) repair.equivalent = std::exchange(repair.wider, std::nullopt);
    repair.newly_accepted = excess.value_or(std::nullopt);
  }
  if (repair.equivalent && !has_all_group(*repair.equivalent)) repair.fixable = true;
  return repair;
}

}  // namespace dtdcheck::core
