#include "model/constraints.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

/// Whether `is_goal` holds at a state that is reached from `from` without taking `avoided`.
template <class Goal>
bool can_reach(const Automaton& automaton, std::vector<StateId> from, std::optional<Symbol> avoided,
               Budget& budget, Goal is_goal) {
  std::vector<bool> seen(automaton.size());
  while (!from.empty()) {
    const StateId id = from.back();
    from.pop_back();
    if (seen[index_of(id)]) continue;
    seen[index_of(id)] = true;
    if (is_goal(automaton[id])) return true;
    budget.spend(1 + automaton[id].edges.size() / 4);
    for (const Edge& edge : automaton[id].edges) {
      if (edge.name != avoided && !seen[index_of(edge.target)]) from.push_back(edge.target);
    }
  }
  return false;
}

Word difference(const std::set<Symbol>& all, const std::set<Symbol>& but) {
  Word names;
  std::ranges::set_difference(all, but, std::back_inserter(names));
  return names;
}

}  // namespace

Constraints::Constraints(const Automaton& automaton, Budget& budget) {
  std::map<Symbol, std::vector<StateId>> after;
  for (const AutomatonState& state : automaton.states) {
    budget.spend(state.edges.size());
    for (const Edge& edge : state.edges) {
      after[edge.name].push_back(edge.target);
      if (automaton[edge.target].final) last.insert(edge.name);
    }
  }
  for (const Edge& edge : automaton[kStart].edges) first.insert(edge.name);
  for (auto& entry : after) {
    const Symbol name = entry.first;
    if (!can_reach(automaton, {kStart}, name, budget,
                   [](const AutomatonState& state) { return state.final; }))
      required.insert(name);
    if (can_reach(automaton, std::move(entry.second), std::nullopt, budget,
                  [&](const AutomatonState& state) { return state.target(name).has_value(); }))
      repeatable.insert(name);
  }
}

Losses losses_between(const Constraints& before, const Constraints& after) {
  return {difference(before.required, after.required),
          difference(after.repeatable, before.repeatable), difference(after.first, before.first),
          difference(after.last, before.last)};
}

std::optional<std::pair<Symbol, Symbol>> find_new_neighbours(const Word& content,
                                                             const Automaton& automaton) {
  const auto are_strangers = [&](Symbol left, Symbol right) {
    return std::ranges::none_of(automaton.states, [&](const AutomatonState& state) {
      return std::ranges::any_of(state.edges, [&](const Edge& edge) {
        return edge.name == left && automaton[edge.target].target(right);
      });
    });
  };
  constexpr std::size_t kMostPairs = 100;  // Each is a pass over the automaton.
  for (std::size_t i = 1; i < std::min(content.size(), kMostPairs); ++i) {
    if (are_strangers(content[i - 1], content[i])) return std::pair(content[i - 1], content[i]);
  }
  return std::nullopt;
}

std::set<Symbol> names_in(const Automaton& automaton) {
  std::set<Symbol> names;
  for (const AutomatonState& state : automaton.states) {
    for (const Edge& edge : state.edges) names.insert(edge.name);
  }
  return names;
}

}  // namespace dtdcheck::core
