#include "support/naive.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

namespace dtdcheck::core {

std::size_t NaiveModel::add_state() {
  arcs_.emplace_back();
  return arcs_.size() - 1;
}

std::size_t NaiveModel::build(const Particle& particle, std::size_t from) {
  const std::size_t entry = add_state();
  const std::size_t exit = add_state();
  const std::size_t end = add_state();
  arcs_[from].push_back({nullptr, entry});
  arcs_[exit].push_back({nullptr, end});
  if (is_optional(particle.occurrence)) arcs_[from].push_back({nullptr, end});
  if (repeats(particle.occurrence)) arcs_[exit].push_back({nullptr, entry});
  build_body(particle, entry, exit);
  return end;
}

void NaiveModel::build_body(const Particle& particle, std::size_t from, std::size_t to) {
  if (particle.is_name()) return arcs_[from].push_back({&particle, to});
  if (particle.kind == Particle::Kind::Choice) {
    for (const Particle& member : particle.members) {
      const std::size_t end = build(member, from);
      arcs_[end].push_back({nullptr, to});
    }
    return;
  }
  std::vector<std::size_t> order(particle.members.size());
  std::iota(order.begin(), order.end(), 0);
  do {
    std::size_t at = from;
    for (const std::size_t index : order) at = build(particle.members[index], at);
    arcs_[at].push_back({nullptr, to});
  } while (particle.kind == Particle::Kind::All &&
           std::next_permutation(order.begin(), order.end()));
}

NaiveModel::States NaiveModel::closure(States states) const {
  for (std::vector<std::size_t> waiting(states.begin(), states.end()); !waiting.empty();) {
    const std::size_t state = waiting.back();
    waiting.pop_back();
    for (const Arc& arc : arcs_[state]) {
      if (arc.name == nullptr && states.insert(arc.target).second) waiting.push_back(arc.target);
    }
  }
  return states;
}

std::map<const Particle*, NaiveModel::States> NaiveModel::moves(const States& states) const {
  std::map<const Particle*, States> result;
  for (const std::size_t state : states) {
    for (const Arc& arc : arcs_[state]) {
      if (arc.name != nullptr) result[arc.name].insert(arc.target);
    }
  }
  for (auto& entry : result) entry.second = closure(std::move(entry.second));
  return result;
}

NaiveModel::States NaiveModel::step(const States& states, Symbol name) const {
  States result;
  for (auto& [position, targets] : moves(states)) {
    if (position->symbol == name) result.merge(targets);
  }
  return result;
}

NaiveModel::States NaiveModel::after(const Word& word) const {
  States states = closure({0});
  for (const Symbol name : word) states = step(states, name);
  return states;
}

std::optional<std::size_t> NaiveModel::shortest_conflict() const {
  std::vector<std::pair<States, std::size_t>> queue{{closure({0}), 0}};
  std::set<States> seen;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    std::set<Symbol> names;
    for (const auto& [position, targets] : moves(queue[i].first)) {
      if (!names.insert(position->symbol).second) return queue[i].second;
      if (seen.insert(targets).second) queue.emplace_back(targets, queue[i].second + 1);
    }
  }
  return std::nullopt;
}

bool NaiveModel::compete(const Word& prefix, const Particle* first, const Particle* second) const {
  std::set<States> readings{closure({0})};
  for (const Symbol name : prefix) {
    for (const States& states : std::exchange(readings, {})) {
      for (const auto& [position, targets] : moves(states)) {
        if (position->symbol == name) readings.insert(targets);
      }
    }
  }
  return first != second && first->symbol == second->symbol &&
         std::ranges::any_of(readings, [&](const States& states) {
           return moves(states).contains(first) && moves(states).contains(second);
         });
}

bool NaiveModel::includes(const NaiveModel& other) const {
  std::vector<std::pair<States, States>> queue{{closure({0}), other.closure({0})}};
  std::set<std::pair<States, States>> seen;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const auto [ours, theirs] = queue[i];
    if (theirs.contains(other.final_) && !ours.contains(final_)) return false;
    for (const auto& move : other.moves(theirs)) {
      const std::pair next(step(ours, move.first->symbol), other.step(theirs, move.first->symbol));
      if (seen.insert(next).second) queue.push_back(next);
    }
  }
  return true;
}

std::size_t NaiveModel::readings(const Word& word) const {
  std::map<States, std::size_t> ways{{closure({0}), 1}};
  for (const Symbol name : word) {
    for (const auto& [states, count] : std::exchange(ways, {})) {
      for (const auto& [position, targets] : moves(states)) {
        if (position->symbol == name) ways[targets] += count;
      }
    }
  }
  std::size_t total = 0;
  for (const auto& [states, count] : ways) total += states.contains(final_) ? count : 0;
  return std::min<std::size_t>(total, 2);
}

namespace {

using Children = std::span<const Symbol>;

std::size_t divisions(const Particle& particle, Children word);

std::size_t divisions_in_turn(std::span<const Particle> members, Children word) {
  if (members.empty()) return word.empty() ? 1 : 0;
  std::size_t total = 0;
  for (std::size_t cut = 0; cut <= word.size(); ++cut) {
    if (const std::size_t head = divisions(members.front(), word.first(cut)); head > 0)
      total += head * divisions_in_turn(members.subspan(1), word.subspan(cut));
  }
  return total;
}

std::size_t divisions_once(const Particle& particle, Children word) {
  if (particle.is_name()) return word.size() == 1 && word.front() == particle.symbol ? 1 : 0;
  if (particle.kind == Particle::Kind::Sequence) return divisions_in_turn(particle.members, word);
  std::size_t total = 0;
  for (const Particle& member : particle.members) total += divisions(member, word);
  return total;
}

/// Into one round or more, none of them empty.
std::size_t divisions_in_rounds(const Particle& particle, Children word) {
  std::size_t total = divisions_once(particle, word);
  for (std::size_t cut = 1; cut < word.size(); ++cut) {
    if (const std::size_t head = divisions_once(particle, word.first(cut)); head > 0)
      total += head * divisions_in_rounds(particle, word.subspan(cut));
  }
  return total;
}

std::size_t divisions(const Particle& particle, Children word) {
  std::size_t total = word.empty() && is_optional(particle.occurrence) ? 1 : 0;
  if (!repeats(particle.occurrence)) return total + divisions_once(particle, word);
  // An empty round can be added to any division.
  total += divisions_in_rounds(particle, word) * (1 + divisions_once(particle, {}));
  return std::min<std::size_t>(total, 2);
}

}  // namespace

std::size_t count_divisions(const Particle& model, const Word& word) {
  return std::min<std::size_t>(divisions(model, word), 2);
}

}  // namespace dtdcheck::core
