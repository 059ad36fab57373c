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

ChildRun find_rejected_run(const Word& content, const Automaton& automaton, Budget& budget) {
  Determiniser dfa(automaton, budget);
  auto end = content.begin();
  std::optional<StateId> state = kStart;
  while (state && end != content.end()) state = dfa.state(*state).target(*end++);
  ChildRun run{{}, false, state.has_value()};
  // Backwards from there: the states in which the run could begin.
  std::vector<bool> fits;
  for (const AutomatonState& one : automaton.states) fits.push_back(one.final || !run.is_last);
  auto begin = end;
  while (begin != content.begin() && std::ranges::count(fits, true) > 0) {
    const Symbol name = *--begin;
    std::vector<bool> earlier;
    for (const AutomatonState& one : automaton.states) {
      budget.spend(1 + one.edges.size() / 4);
      earlier.push_back(std::ranges::any_of(one.edges, [&](const Edge& edge) {
        return edge.name == name && fits[index_of(edge.target)];
      }));
    }
    fits = std::move(earlier);
  }
  run.children.assign(begin, end);
  run.is_first = std::ranges::count(fits, true) > 0;
  return run;
}

std::set<Symbol> names_in(const Automaton& automaton) {
  std::set<Symbol> names;
  for (const AutomatonState& state : automaton.states) {
    for (const Edge& edge : state.edges) names.insert(edge.name);
  }
  return names;
}

}  // namespace dtdcheck::core
