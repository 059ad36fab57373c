#include "model/readings.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "model/automaton.hpp"

namespace dtdcheck::core {
namespace {

/// The Glushkov automaton with the position of each edge, built as far as it is walked.
class PositionAutomaton {
 public:
  struct Move {
    Symbol name;
    Node position;
    StateId target;
  };
  struct State {
    Matcher matcher;
    std::optional<std::vector<Move>> moves;  // Sorted by name.
  };

  PositionAutomaton(const Glushkov& model, Budget& budget) : model_(model), budget_(budget) {
    intern(Matcher(model).states().front());
  }

  [[nodiscard]] bool is_final(StateId id) const {
    return states_[index_of(id)].matcher.is_complete();
  }

  const std::vector<Move>& moves(StateId id) {
    State& state = states_[index_of(id)];
    if (state.moves) return *state.moves;
    std::vector<Move> found;
    state.matcher.for_each_move([&](Node position, MatchState after) {
      budget_.spend(4 + after.seen.size());
      found.push_back({model_.symbol(position), position, intern(std::move(after))});
      return true;
    });
    std::ranges::sort(found, {},
                      [](const Move& move) { return std::pair(move.name, move.position); });
    return state.moves.emplace(std::move(found));
  }

 private:
  StateId intern(MatchState state) {
    const auto [entry, is_new] = ids_.try_emplace(std::move(state), state_id(ids_.size()));
    if (is_new) states_.push_back({Matcher(model_, {entry->first}), std::nullopt});
    budget_.require_room_for(ids_.size());
    return entry->second;
  }

  const Glushkov& model_;
  Budget& budget_;
  std::map<MatchState, StateId> ids_;
  std::deque<State> states_;
};

struct ReadingPair {
  std::array<StateId, 2> states;
  bool has_parted;
  std::array<Node, 2> positions;  // Of the last child.
  std::size_t previous;
};

TwoReadings readings_to(const Glushkov& model, const std::vector<ReadingPair>& pairs,
                        std::size_t at) {
  TwoReadings found;
  for (; at != 0; at = pairs[at].previous) {
    found.content.push_back(model.symbol(pairs[at].positions[0]));
    for (std::size_t i = 0; i < 2; ++i) found.positions.at(i).push_back(pairs[at].positions.at(i));
  }
  std::ranges::reverse(found.content);
  for (std::vector<Node>& reading : found.positions) std::ranges::reverse(reading);
  std::ranges::sort(found.positions);
  return found;
}

}  // namespace

std::optional<TwoReadings> find_two_readings(const Glushkov& model, Budget& budget) {
  using Move = PositionAutomaton::Move;
  PositionAutomaton automaton(model, budget);
  std::vector<ReadingPair> pairs{{{kStart, kStart}, false, {}, 0}};
  std::set<std::tuple<StateId, StateId, bool>> seen{{kStart, kStart, false}};
  for (std::size_t at = 0; at < pairs.size(); ++at) {
    const ReadingPair pair = pairs[at];
    const std::vector<Move>& theirs = automaton.moves(pair.states[1]);
    for (const Move& one : automaton.moves(pair.states[0])) {
      budget.spend(1);
      for (auto other = std::ranges::lower_bound(theirs, one.name, {}, &Move::name);
           other != theirs.end() && other->name == one.name; ++other) {
        budget.spend(4);
        const bool has_parted = pair.has_parted || one.position != other->position;
        const auto [low, high] = std::minmax(one.target, other->target);
        if (!seen.emplace(low, high, has_parted).second) continue;
        pairs.push_back(
            {{one.target, other->target}, has_parted, {one.position, other->position}, at});
        if (has_parted && automaton.is_final(low) && automaton.is_final(high))
          return readings_to(model, pairs, pairs.size() - 1);
      }
    }
  }
  return std::nullopt;
}

}  // namespace dtdcheck::core
