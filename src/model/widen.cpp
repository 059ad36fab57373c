// Each obstacle of the orbit test is removed in the plainest way, after Ahonen's disambiguation
// (which Brueggemann-Klein and Wood, 1998, cite):
// gates that differ are given each other's ways out, and an orbit with nothing to cut is given a
// consistent name. Where that leaves a state with two edges of one name, their targets are merged.
// Every round adds an edge or removes a state, so it ends.
#include "model/widen.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <set>

#include "model/language.hpp"
#include "model/orbits.hpp"

namespace dtdcheck::core {
namespace {

Automaton merge_rival_targets(Automaton automaton, Budget& budget) {
  boost::disjoint_sets_with_storage<> merged(automaton.size());
  for (bool changed = true; changed;) {
    changed = false;
    std::map<std::pair<std::size_t, Symbol>, std::size_t> targets;
    for (std::size_t i = 0; i < automaton.size(); ++i) {
      budget.spend(1 + 4 * automaton.states[i].edges.size());
      for (const Edge& edge : automaton.states[i].edges) {
        const std::size_t target = index_of(edge.target);
        const std::size_t known =
            targets.try_emplace({merged.find_set(i), edge.name}, target).first->second;
        if (merged.find_set(known) == merged.find_set(target)) continue;
        merged.union_set(known, target);
        changed = true;
      }
    }
  }
  std::map<std::size_t, StateId> ids;
  const auto id_of = [&](std::size_t i) {
    return ids.try_emplace(merged.find_set(i), state_id(ids.size())).first->second;
  };
  Automaton result{std::vector<AutomatonState>(automaton.size())};
  for (std::size_t i = 0; i < automaton.size(); ++i) {
    AutomatonState& state = result[id_of(i)];
    state.final = state.final || automaton.states[i].final;
    for (const Edge& edge : automaton.states[i].edges)
      state.edges.push_back({edge.name, id_of(index_of(edge.target))});
  }
  return minimal_dfa(result, budget);
}

Automaton share_with_gates(Automaton dfa, const Obstacle& obstacle, const AutomatonState& shared,
                           Budget& budget) {
  for (const StateId gate : obstacle.gates) {
    budget.spend(shared.edges.size());
    dfa[gate].final = dfa[gate].final || shared.final;
    dfa[gate].edges.insert(dfa[gate].edges.end(), shared.edges.begin(), shared.edges.end());
  }
  return merge_rival_targets(std::move(dfa), budget);
}

Automaton remove_obstacle(const Automaton& dfa, const Obstacle& obstacle, Budget& budget) {
  AutomatonState ways_out;
  std::map<Symbol, AutomatonState> ways_round;
  for (const StateId gate : obstacle.gates) {
    ways_out.final = ways_out.final || dfa[gate].final;
    for (const Edge& edge : dfa[gate].edges) {
      const bool stays = std::ranges::binary_search(obstacle.orbit, edge.target);
      (stays ? ways_round[edge.name] : ways_out).edges.push_back(edge);
    }
  }
  std::vector<Automaton> candidates;
  const auto offer = [&](const AutomatonState& shared) {
    Automaton candidate = share_with_gates(dfa, obstacle, shared, budget);
    if (candidate.states != dfa.states) candidates.push_back(std::move(candidate));
  };
  if (obstacle.kind == Obstacle::Kind::GatesDiffer) offer(ways_out);
  if (candidates.empty()) {
    for (const auto& [name, shared] : ways_round) offer(shared);
  }
  if (candidates.empty()) throw OutOfBudget();
  const std::size_t length = telling_length(dfa);
  return *std::ranges::min_element(candidates, {},
                                   [&](const Automaton& c) { return breadth(c, length, budget); });
}

}  // namespace

std::size_t telling_length(const Automaton& automaton) {
  constexpr std::size_t kMargin = 8;
  std::set<StateId> seen{kStart};
  std::vector<StateId> level{kStart};
  std::size_t length = 0;
  for (; !level.empty() &&
         std::ranges::none_of(level, [&](StateId id) { return automaton[id].final; });
       ++length) {
    for (const StateId id : std::exchange(level, {})) {
      for (const Edge& edge : automaton[id].edges) {
        if (seen.insert(edge.target).second) level.push_back(edge.target);
      }
    }
  }
  return length + kMargin;
}

Automaton widen(Automaton dfa, Budget& budget) {
  while (const std::optional<Obstacle> obstacle = find_obstacle(dfa, budget))
    dfa = remove_obstacle(dfa, *obstacle, budget);
  return dfa;
}

}  // namespace dtdcheck::core
