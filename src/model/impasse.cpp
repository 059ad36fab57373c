#include "model/impasse.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

/// The states are numbered breadth first, so the first edge into one is on a shortest way there.
Word shortest_way_to(const Automaton& dfa, StateId goal) {
  std::vector<std::optional<Edge>> back(dfa.size());
  for (std::size_t i = 0; i < dfa.size(); ++i) {
    for (const Edge& edge : dfa.states[i].edges) {
      if (!back[index_of(edge.target)]) back[index_of(edge.target)] = {edge.name, state_id(i)};
    }
  }
  Word way;
  for (; goal != kStart; goal = back[index_of(goal)].value_or(Edge()).target)
    way.push_back(back[index_of(goal)].value_or(Edge()).name);
  std::ranges::reverse(way);
  return way;
}

/// A way out of the orbit that `own` has and `other` has not.
std::optional<Impasse> way_out_only_of(const AutomatonState& own, const AutomatonState& other,
                                       const Obstacle& obstacle) {
  if (own.final && !other.final) return Impasse{Impasse::Kind::OnlyFirstEnds, {}};
  std::optional<Impasse> found;
  for (const Edge& edge : own.edges) {
    const std::optional<StateId> theirs = other.target(edge.name);
    if (theirs == edge.target || std::ranges::binary_search(obstacle.orbit, edge.target)) continue;
    if (!theirs) return Impasse{Impasse::Kind::OnlyFirstTakesChild, {}, edge.name};
    if (!found) found = {Impasse::Kind::ChildLeadsApart, {}, edge.name};
  }
  return found;
}

}  // namespace

Impasse impasse_of(const Automaton& dfa, const Obstacle& obstacle) {
  const StateId nearest = obstacle.gates.front();
  const auto with_ways = [&](Impasse impasse, StateId first, StateId second) {
    impasse.prefixes = {shortest_way_to(dfa, first), shortest_way_to(dfa, second)};
    return impasse;
  };
  if (obstacle.kind == Obstacle::Kind::GatesDiffer) {
    for (const StateId gate : obstacle.gates) {
      for (const auto& [own, other] : {std::pair(nearest, gate), std::pair(gate, nearest)}) {
        if (const std::optional<Impasse> found = way_out_only_of(dfa[own], dfa[other], obstacle))
          return with_ways(*found, own, other);
      }
    }
  }
  const auto shared_restarts = [&](StateId gate) {
    return std::ranges::count_if(dfa[gate].edges, [&](const Edge& edge) {
      return dfa[nearest].target(edge.name) == edge.target;
    });
  };
  return with_ways({Impasse::Kind::NoCommonRestart, {}}, nearest,
                   *std::ranges::min_element(obstacle.gates.begin() + 1, obstacle.gates.end(), {},
                                             shared_restarts));
}

}  // namespace dtdcheck::core
