// The best unambiguous model that accepts all that an ambiguous one does.
//
// Several strategies propose, and each proposal is proved, and has its indicators tightened as far
// as they will go. What an author would miss decides first: required children, then "at most once",
// then the first and last children. Of those that are about as short as the shortest left, the one
// that admits the fewest short contents wins.

#include <algorithm>
#include <limits>

#include "model/ambiguity.hpp"
#include "model/constraints.hpp"
#include "model/language.hpp"
#include "model/rewrite.hpp"
#include "model/widen.hpp"

namespace dtdcheck::core {
namespace {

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
    if (automaton_) constraints_ = within_budget([&] { return Constraints(*automaton_, budget_); });
  }

  void offer(std::optional<Particle> proposal) {
    if (!proposal) return;
    Candidate candidate{writable(std::move(*proposal))};
    if (std::ranges::count(offered_, candidate.model) > 0) return;
    offered_.push_back(candidate.model);
    if (!can_replace(candidate.model, model_) || is_too_long_to_keep(candidate.model, model_) ||
        !proves_inclusion(model_, candidate.model, states_))
      return;
    budget_ = Budget(states_);
    std::ignore = within_budget([&] { return tighten_and_measure(candidate), true; });
    candidates_.push_back(std::move(candidate));
  }

  [[nodiscard]] bool has_any() const { return !candidates_.empty(); }
  /// Whether one keeps all that the model's author would miss.
  [[nodiscard]] bool has_flawless() const {
    return std::ranges::count(candidates_, Flaws{}, &Candidate::flaws) > 0;
  }

  std::optional<Particle> best() {
    if (candidates_.empty()) return std::nullopt;
    const auto effort = [&](const Candidate& own) { return reading_effort(own.model, model_); };
    const Candidate shortest = std::ranges::min(
        candidates_, {}, [&](const Candidate& own) { return std::pair(own.flaws, effort(own)); });
    const std::size_t similar = effort(shortest) + std::max<std::size_t>(2, effort(shortest) / 3);
    std::erase_if(candidates_, [&](const Candidate& own) {
      return own.flaws != shortest.flaws || effort(own) > similar;
    });
    return std::ranges::min(
               candidates_, {},
               [&](const Candidate& own) { return std::pair(own.breadth, effort(own)); })
        .model;
  }

 private:
  /// The gravest first.
  struct Flaws {
    std::size_t no_longer_required = 0;
    bool is_unwieldy = false;
    std::size_t newly_repeatable = 0;
    std::size_t new_ends = 0;
    auto operator<=>(const Flaws&) const = default;  // NOLINT(modernize-use-nullptr)
  };
  struct Candidate {
    Particle model;
    Flaws flaws{std::numeric_limits<std::size_t>::max()};
    double breadth = std::numeric_limits<double>::max();
  };

  void tighten_and_measure(Candidate& candidate) {
    if (!automaton_) return;
    Particle& rewrite = candidate.model;
    if (name_count(rewrite) <= 2 * kSmallModel) tighten(rewrite, rewrite);
    const Automaton wider = automaton_of(rewrite, budget_);
    candidate.breadth = breadth(wider, telling_length(*automaton_), budget_);
    if (!constraints_) return;
    const Losses losses = losses_between(*constraints_, Constraints(wider, budget_));
    candidate.flaws = {
        losses.no_longer_required.size(),
        name_count(rewrite) > 2 * name_count(model_) || is_too_deep_to_keep(rewrite, model_),
        losses.newly_repeatable.size(), losses.newly_first.size() + losses.newly_last.size()};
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
  std::optional<Constraints> constraints_;
  std::vector<Particle> offered_;
  std::vector<Candidate> candidates_;
};

}  // namespace

std::optional<Particle> find_wider(const Particle& model, std::size_t states) {
  WiderSearch search(model, states);
  const bool is_small = name_count(model) <= kSmallModel;
  const auto propose = [&](Widening widening) {
    const std::optional<Particle> local = rewrite_submodels(model, widening, states);
    search.offer(local);
    if (is_small) search.offer(rewrite_whole(model, widening, states));
    return local.has_value();
  };
  // If one automaton is too large, so is each of the others.
  const bool has_automata = propose(Widening::MergeStates);
  search.offer(rewrite_submodels(repeat_competing_names(model), Widening::None, states));
  for (const Widening widening :
       {Widening::CloseSegments, Widening::BriefSegments, Widening::LooseSegments}) {
    if (is_small || (has_automata && !search.has_flawless())) propose(widening);
  }
  search.offer(rewrite_submodels(model, Widening::AnyOrder, states));
  if (!search.has_any()) search.offer(rewrite_whole(model, Widening::AnyOrder, states));
  return search.best();
}

}  // namespace dtdcheck::core
