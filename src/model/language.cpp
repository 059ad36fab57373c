// Inclusion is a breadth-first search of the product of one automaton with the subsets of the
// other. Only the second is determinised, and only as far as the search goes, so a model with an
// exponential DFA can still be shown to lie inside a simple one.
#include "model/language.hpp"

#include <algorithm>
#include <set>

namespace dtdcheck::core {
namespace {

struct Visit {
  StateId state;
  std::optional<StateId> other;  // Nothing once the other automaton has rejected.
  std::size_t previous;
  Symbol name;
};

Word word_to(const std::vector<Visit>& visits, std::size_t at) {
  Word word;
  for (; at != 0; at = visits[at].previous) word.push_back(visits[at].name);
  std::ranges::reverse(word);
  return word;
}

/// Takes away what two groups have in common, such that inclusion of the rests implies inclusion
/// of the wholes. False if there is nothing to take.
bool strip_common(Particle& inner, Particle& outer) {
  if (inner.is_name() || inner.kind != outer.kind || inner.occurrence != outer.occurrence)
    return false;
  auto& left = inner.members;
  auto& right = outer.members;
  const std::size_t before = left.size();
  while (left.size() > 1 && right.size() > 1 && left.back() == right.back()) {
    left.pop_back();
    right.pop_back();
  }
  const auto differ = std::mismatch(left.begin(), left.end() - 1, right.begin(), right.end() - 1);
  left.erase(left.begin(), differ.first);
  right.erase(right.begin(), differ.second);
  if (left.size() == 1 && right.size() == 1) {
    inner = Particle(std::move(left.front()));
    outer = Particle(std::move(right.front()));
    return true;
  }
  inner.occurrence = outer.occurrence = Occurrence::Once;
  return inner.kind != Particle::Kind::All && left.size() < before;
}

/// Whether `outer` repeats a choice of all the names of `inner`. That needs no automaton.
bool accepts_any_order_of(const Particle& inner, const Particle& outer) {
  if (outer.kind != Particle::Kind::Choice || !repeats(outer.occurrence) ||
      (is_nullable(inner) && !is_nullable(outer)))
    return false;
  std::set<Symbol> offered;
  for (const Particle& member : outer.members) {
    if (member.is_name()) offered.insert(member.symbol);
  }
  return std::ranges::all_of(distinct_names(inner),
                             [&](Symbol name) { return offered.contains(name); });
}

}  // namespace

std::optional<Word> find_excess(const Automaton& model, const Automaton& other, Budget& budget) {
  Determiniser subsets(other, budget);
  std::vector<Visit> visits{{kStart, kStart, 0, kText}};
  std::set<std::pair<StateId, std::optional<StateId>>> seen{{kStart, kStart}};
  const AutomatonState rejected;
  for (std::size_t at = 0; at < visits.size(); ++at) {
    const Visit visit = visits[at];
    const AutomatonState& theirs = visit.other ? subsets.state(*visit.other) : rejected;
    if (model[visit.state].final && !theirs.final) return word_to(visits, at);
    budget.spend(1 + 2 * model[visit.state].edges.size());
    for (const Edge& edge : model[visit.state].edges) {
      const std::optional<StateId> target = theirs.target(edge.name);
      if (seen.emplace(edge.target, target).second)
        visits.push_back({edge.target, target, at, edge.name});
    }
  }
  return std::nullopt;
}

std::optional<Word> find_excess(const Particle& model, const Particle& other, Budget& budget) {
  if (model == other) return std::nullopt;
  return find_excess(automaton_of(model, budget), automaton_of(other, budget), budget);
}

bool proves_inclusion(const Particle& inner, const Particle& outer, std::size_t states) {
  Particle small = inner;
  Particle large = outer;
  Budget budget(states);
  // The innermost difference is the cheapest to compare, so it is tried first.
  std::vector<std::pair<Particle, Particle>> levels{{small, large}};
  constexpr std::size_t kWorthStripping = 12;
  while (name_count(small) > kWorthStripping && !large.is_empty() && strip_common(small, large)) {
    levels.emplace_back(small, large);
  }
  for (auto level = levels.rbegin(); level != levels.rend(); ++level) {
    if (accepts_any_order_of(level->first, level->second)) return true;
    const auto included =
        within_budget([&] { return !find_excess(level->first, level->second, budget); });
    if (included == true) return true;
  }
  return false;
}

bool proves_equivalence(const Particle& left, const Particle& right, std::size_t states) {
  return proves_inclusion(left, right, states) && proves_inclusion(right, left, states);
}

double breadth(const Automaton& dfa, std::size_t length, Budget& budget) {
  std::vector<double> weights(dfa.size());
  weights.front() = 1;
  double total = 0;
  for (std::size_t step = 0; step <= length; ++step) {
    std::vector<double> after(dfa.size());
    for (std::size_t i = 0; i < dfa.size(); ++i) {
      if (weights[i] == 0) continue;
      if (dfa.states[i].final) total += weights[i];
      budget.spend(1 + dfa.states[i].edges.size() / 8);
      for (const Edge& edge : dfa.states[i].edges) after[index_of(edge.target)] += weights[i] / 2;
    }
    weights = std::move(after);
  }
  return total;
}

}  // namespace dtdcheck::core
