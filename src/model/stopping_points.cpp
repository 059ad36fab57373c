#include "model/stopping_points.hpp"

#include <algorithm>
#include <set>

namespace dtdcheck::core {
namespace {

/// Where the same children lead from two states. The second is unset once they cannot follow it.
using StatePair = std::pair<StateId, std::optional<StateId>>;

class StoppingPointFinder {
 public:
  StoppingPointFinder(const Automaton& dfa, const Obstacle& obstacle)
      : dfa_(dfa), obstacle_(obstacle) {}

  [[nodiscard]] StoppingPoints find() const {
    const StateId nearest = obstacle_.gates.front();
    // The gates differ in their ways out, or else have too few ways on in common.
    const auto likeness = [&](StateId gate) {
      if (obstacle_.kind == Obstacle::Kind::GatesDiffer)
        return std::ptrdiff_t{ways_out_of(gate) == ways_out_of(nearest)};
      return std::ranges::count_if(dfa_[gate].edges, [&](const Edge& edge) {
        return dfa_[nearest].target(edge.name) == edge.target;
      });
    };
    const StateId other =
        *std::ranges::min_element(obstacle_.gates.begin() + 1, obstacle_.gates.end(), {}, likeness);
    StoppingPoints stopping_points{point_at(nearest), point_at(other)};
    // One gate may have all the ways of the other, and then any difference will do.
    const bool by_way_out = obstacle_.kind == Obstacle::Kind::GatesDiffer;
    for (const FirstStep first :
         {by_way_out ? FirstStep::Leaves : FirstStep::Stays, FirstStep::Any}) {
      if (stopping_points[0].own_suffix || stopping_points[1].own_suffix) break;
      stopping_points[0].own_suffix = suffix_only_of(nearest, other, first);
      stopping_points[1].own_suffix = suffix_only_of(other, nearest, first);
    }
    if (stopping_points[1].before.size() < stopping_points[0].before.size())
      std::swap(stopping_points[0], stopping_points[1]);
    return stopping_points;
  }

 private:
  enum class FirstStep : std::uint8_t { Any, Stays, Leaves };

  [[nodiscard]] bool is_inside(StateId state) const {
    return std::ranges::binary_search(obstacle_.orbit, state);
  }

  [[nodiscard]] AutomatonState ways_out_of(StateId gate) const {
    AutomatonState ways = dfa_[gate];
    std::erase_if(ways.edges, [&](const Edge& edge) { return is_inside(edge.target); });
    return ways;
  }

  /// Breadth first. Ending at once counts as leaving.
  template <class Goal>
  [[nodiscard]] std::optional<std::pair<Word, StatePair>> shortest_way(StatePair from,
                                                                       FirstStep first,
                                                                       Goal is_goal) const {
    constexpr std::size_t kMostExtraPairs = 10'000;
    struct Visit {
      StatePair states;
      std::size_t previous;
      Symbol name;
    };
    std::vector<Visit> visits{{from, 0, {}}};
    std::set<StatePair> seen;
    for (std::size_t i = 0; i < std::min(visits.size(), dfa_.size() + kMostExtraPairs); ++i) {
      const StatePair states = visits[i].states;
      if ((i > 0 || first != FirstStep::Stays) && is_goal(states)) {
        Word way;
        for (std::size_t at = i; at > 0; at = visits[at].previous) way.push_back(visits[at].name);
        return std::pair(Word(way.rbegin(), way.rend()), states);
      }
      for (const Edge& edge : dfa_[states.first].edges) {
        if (i == 0 && first == (is_inside(edge.target) ? FirstStep::Leaves : FirstStep::Stays))
          continue;
        const StatePair after(
            edge.target, states.second ? dfa_[*states.second].target(edge.name) : std::nullopt);
        if (after.first != after.second && seen.insert(after).second)
          visits.push_back({after, i, edge.name});
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] StoppingPoint point_at(StateId gate) const {
    const auto edge_to_gate = [&](StateId from) -> const Edge* {
      const auto edge = std::ranges::find(dfa_[from].edges, gate, &Edge::target);
      return is_inside(from) && edge != dfa_[from].edges.end() ? &*edge : nullptr;
    };
    StoppingPoint point;
    if (auto way = shortest_way({kStart, {}}, FirstStep::Any,
                                [&](StatePair at) { return edge_to_gate(at.first) != nullptr; })) {
      point.before = std::move(way->first);
      point.before.push_back(edge_to_gate(way->second.first)->name);
    }
    if (auto way = shortest_way({gate, {}}, FirstStep::Leaves,
                                [&](StatePair at) { return dfa_[at.first].final; }))
      point.after = std::move(way->first);
    return point;
  }

  [[nodiscard]] std::optional<Suffix> suffix_only_of(StateId gate, StateId other,
                                                     FirstStep first) const {
    auto way = shortest_way({gate, other}, first, [&](StatePair at) {
      return !at.second || (dfa_[at.first].final && !dfa_[*at.second].final);
    });
    if (!way) return std::nullopt;
    return Suffix{std::move(way->first), way->second.second.has_value()};
  }

  const Automaton& dfa_;
  const Obstacle& obstacle_;
};

}  // namespace

StoppingPoints find_stopping_points(const Automaton& dfa, const Obstacle& obstacle) {
  return StoppingPointFinder(dfa, obstacle).find();
}

}  // namespace dtdcheck::core
