#include "model/orbits.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

namespace dtdcheck::core {
namespace {

std::vector<Edge> consistent_edges(const Automaton& dfa) {
  std::optional<std::vector<Edge>> common;
  for (const AutomatonState& state : dfa.states) {
    if (!state.final) continue;
    if (!common) common = state.edges;
    std::erase_if(*common,
                  [&](const Edge& edge) { return state.target(edge.name) != edge.target; });
  }
  return common.value_or(std::vector<Edge>());
}

}  // namespace

Cut::Cut(const Automaton& dfa, Budget& budget)
    : consistent(consistent_edges(dfa)), rest(dfa), orbit_of(dfa.size()) {
  boost::adjacency_list<> graph(rest.size());
  for (std::size_t i = 0; i < rest.size(); ++i) {
    AutomatonState& state = rest.states[i];
    budget.spend(8 + 2 * state.edges.size());
    if (state.final) {
      std::erase_if(state.edges, [&](const Edge& edge) {
        return std::binary_search(consistent.begin(), consistent.end(), edge);
      });
    }
    for (const Edge& edge : state.edges) boost::add_edge(i, index_of(edge.target), graph);
  }
  orbits.resize(boost::strong_components(graph, orbit_of.data()));
  for (std::size_t i = 0; i < rest.size(); ++i) {
    Orbit& orbit = orbits[orbit_of[i]];
    orbit.states.push_back(state_id(i));
    const AutomatonState out = exits(state_id(i));
    if (out.final || !out.edges.empty()) orbit.gates.push_back(state_id(i));
    if (out.edges.size() < rest.states[i].edges.size()) orbit.has_cycle = true;
  }
}

AutomatonState Cut::exits(StateId state) const {
  AutomatonState result = rest[state];
  std::erase_if(result.edges, [&](const Edge& edge) {
    return orbit_of[index_of(edge.target)] == orbit_of[index_of(state)];
  });
  return result;
}

Automaton Cut::automaton_of(const Orbit& orbit) const {
  Automaton result;
  for (const StateId id : orbit.states) {
    AutomatonState& state = result.states.emplace_back();
    state.final = std::ranges::binary_search(orbit.gates, id);
    for (const Edge& edge : rest[id].edges) {
      const auto target = std::ranges::lower_bound(orbit.states, edge.target);
      if (target == orbit.states.end() || *target != edge.target) continue;
      state.edges.push_back(
          {edge.name, state_id(static_cast<std::size_t>(target - orbit.states.begin()))});
    }
  }
  return result;
}

std::optional<Obstacle> find_obstacle(const Automaton& dfa, Budget& budget) {
  const Cut cut(dfa, budget);
  for (const Orbit& orbit : cut.orbits) {
    if (!orbit.has_cycle) continue;
    if (cut.orbits.size() == 1 && cut.consistent.empty())
      return Obstacle{Obstacle::Kind::NothingToCut, orbit.gates, orbit.states};
    const AutomatonState way_out = cut.exits(orbit.gates.front());
    if (std::ranges::any_of(orbit.gates,
                            [&](StateId gate) { return cut.exits(gate) != way_out; })) {
      return Obstacle{Obstacle::Kind::GatesDiffer, orbit.gates, orbit.states};
    }
    if (std::optional<Obstacle> inner = find_obstacle(cut.automaton_of(orbit), budget)) {
      for (StateId& state : inner->gates) state = orbit.states[index_of(state)];
      for (StateId& state : inner->orbit) state = orbit.states[index_of(state)];
      return inner;
    }
  }
  return std::nullopt;
}

}  // namespace dtdcheck::core
