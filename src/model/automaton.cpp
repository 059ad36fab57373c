// Minimisation is Moore's: split states by what they accept until no block splits. The automata
// here are small, and the budget covers those that are not.
#include "model/automaton.hpp"

#include <algorithm>

#include <set>

namespace dtdcheck::core {
namespace {

// Rough costs of map look-ups, in units of one edge copied.
constexpr std::size_t kLookUpCost = 4;

void sort_edges(std::vector<Edge>& edges) {
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
}

Automaton determinise(const Automaton& automaton, Budget& budget) {
  Determiniser subsets(automaton, budget);
  Automaton dfa;
  while (dfa.size() < subsets.size()) dfa.states.push_back(subsets.state(state_id(dfa.size())));
  return dfa;
}

AutomatonState renamed(AutomatonState state, const std::vector<StateId>& block_of) {
  for (Edge& edge : state.edges) edge.target = block_of[index_of(edge.target)];
  return state;
}

}  // namespace

std::optional<StateId> AutomatonState::target(Symbol name) const {
  const auto edge = std::ranges::lower_bound(edges, name, {}, &Edge::name);
  return edge != edges.end() && edge->name == name ? std::optional(edge->target) : std::nullopt;
}

Automaton automaton_of(const Particle& model, Budget& budget, Matcher::Policy policy) {
  const Glushkov glushkov(model);
  budget.spend(index_of(glushkov[kRoot].end));
  std::vector<MatchState> states = Matcher(glushkov).states();
  std::map<MatchState, StateId> ids{{states.front(), kStart}};
  Automaton result;
  while (result.size() < states.size()) {
    const Matcher from(glushkov, {states[result.size()]});
    AutomatonState state{from.is_complete(), {}};
    std::set<Symbol> taken;
    from.for_each_move([&](Node position, MatchState after) {
      budget.spend(kLookUpCost + after.seen.size());
      if (policy == Matcher::Policy::Greedy && !taken.insert(glushkov.symbol(position)).second)
        return true;
      const auto [entry, is_new] = ids.try_emplace(std::move(after), state_id(states.size()));
      if (is_new) states.push_back(entry->first);
      budget.require_room_for(states.size());
      state.edges.push_back({glushkov.symbol(position), entry->second});
      return true;
    });
    sort_edges(state.edges);
    result.states.push_back(std::move(state));
  }
  return result;
}

Determiniser::Determiniser(const Automaton& source, Budget& budget)
    : source_(&source), budget_(&budget) {
  intern({kStart});
}

StateId Determiniser::intern(std::vector<StateId> subset) {
  budget_->spend(kLookUpCost);
  const auto [entry, is_new] = ids_.try_emplace(std::move(subset), state_id(size()));
  if (is_new) {
    subsets_.push_back(&entry->first);
    states_.emplace_back();
    budget_->require_room_for(size());
  }
  return entry->second;
}

const AutomatonState& Determiniser::state(StateId id) {
  if (const auto& known = states_[index_of(id)]) return *known;
  AutomatonState result;
  std::vector<Edge> edges;
  for (const StateId member : *subsets_[index_of(id)]) {
    const AutomatonState& old = (*source_)[member];
    budget_->spend(1 + old.edges.size());
    result.final = result.final || old.final;
    edges.insert(edges.end(), old.edges.begin(), old.edges.end());
  }
  sort_edges(edges);
  for (auto edge = edges.begin(); edge != edges.end();) {
    const Symbol name = edge->name;
    std::vector<StateId> targets;
    for (; edge != edges.end() && edge->name == name; ++edge) targets.push_back(edge->target);
    result.edges.push_back({name, intern(std::move(targets))});
  }
  return states_[index_of(id)].emplace(std::move(result));
}

Automaton minimal_dfa(const Automaton& automaton, Budget& budget) {
  const Automaton dfa = determinise(automaton, budget);
  std::vector<StateId> block_of(dfa.size(), kStart);
  Automaton result;
  for (std::size_t blocks = 0; blocks == 0 || blocks != result.size();) {
    blocks = std::max<std::size_t>(result.size(), 1);
    std::map<std::pair<bool, std::vector<Edge>>, StateId> ids;
    std::vector<StateId> refined;
    result.states.clear();
    for (const AutomatonState& state : dfa.states) {
      budget.spend(kLookUpCost + state.edges.size());
      const auto [entry, is_new] =
          ids.try_emplace({state.final, renamed(state, block_of).edges}, state_id(ids.size()));
      if (is_new) result.states.push_back(state);
      refined.push_back(entry->second);
    }
    block_of = std::move(refined);
  }
  for (AutomatonState& state : result.states) state = renamed(std::move(state), block_of);
  return result;
}

}  // namespace dtdcheck::core
