// Several strategies propose; a proof disposes. Among exact rewrites the easiest to read wins.
#include "model/repair.hpp"

#include "model/language.hpp"
#include "model/orbits.hpp"
#include "model/rewrite.hpp"
#include "model/widen.hpp"

namespace dtdcheck::core {
namespace {

std::optional<Particle> find_equivalent(const Particle& model, std::size_t states) {
  std::optional<Particle> best;
  const auto offer = [&](std::optional<Particle> candidate) {
    if (!candidate || (best && reading_effort(*candidate, model) >= reading_effort(*best, model)))
      return;
    Particle rewrite = writable(std::move(*candidate));
    if (can_replace(rewrite, model) && proves_equivalence(model, rewrite, states))
      best = std::move(rewrite);
  };
  offer(rewrite_submodels(model, Widening::None, states));
  if (!best || name_count(model) <= kSmallModel || is_too_long_to_keep(*best, model)) {
    offer(rewrite_whole(model, Widening::None, states));
  }
  return best;
}

void describe_widening(const Particle& model, const Particle& wider, std::size_t states,
                       ModelRepair& repair) {
  std::ignore = within_budget([&] {
    Budget budget(states);
    const Automaton before = automaton_of(model, budget);
    if (repair.newly_accepted)
      repair.new_run = find_rejected_run(*repair.newly_accepted, before, budget);
    return repair.losses = losses_between(Constraints(before, budget),
                                          Constraints(automaton_of(wider, budget), budget));
  });
}

}  // namespace

ModelRepair find_repair(const Particle& model, std::size_t states) {
  ModelRepair repair;
  repair.fixable = within_budget([&] {
    Budget budget(states);
    const Automaton dfa = minimal_dfa(automaton_of(model, budget), budget);
    if (const std::optional<Obstacle> obstacle = find_obstacle(dfa, budget))
      repair.stopping_points = find_stopping_points(dfa, *obstacle);
    return !repair.stopping_points;
  });
  if (repair.fixable != false || has_all_group(model))
    repair.equivalent = find_equivalent(model, states);
  if (!repair.equivalent || is_too_long_to_keep(*repair.equivalent, model) ||
      is_too_deep_to_keep(*repair.equivalent, model))
    repair.wider = find_wider(model, states);
  if (repair.wider) {
    Budget budget(states);
    const auto excess = within_budget([&] { return find_excess(*repair.wider, model, budget); });
    if (excess && !*excess) repair.equivalent = std::exchange(repair.wider, std::nullopt);
    repair.newly_accepted = excess.value_or(std::nullopt);
  }
  if (repair.wider) describe_widening(model, *repair.wider, states, repair);
  if (repair.equivalent && !has_all_group(*repair.equivalent)) repair.fixable = true;
  return repair;
}

}  // namespace dtdcheck::core
