#include "model/lazy_dfa.hpp"

namespace dtdcheck::core {
namespace {

constexpr unsigned kFirstTableBits = 10;
constexpr std::size_t kSlotsPerTransition =
    4;  // Sparse, so that the first probe nearly always hits.
constexpr std::size_t kStateOverhead = 100;

}  // namespace

LazyDfa::LazyDfa()
    : table_(std::size_t{1} << kFirstTableBits), shift_(64 - kFirstTableBits), subsets_{nullptr} {}

std::size_t LazyDfa::SubsetHash::operator()(const Subset& subset) const {
  std::uint64_t hash = std::hash<const Glushkov*>()(subset.model);
  for (const Node node : subset.nodes) hash = mix(hash, index_of(node));
  return hash;
}

LazyDfa::State LazyDfa::step(State from, Symbol name) {
  // Refusals are kept too: SGML's omitted tags are found by being refused.
  if (const Transition& known = table_[probe(key_of(from, name))]; known.key != 0)
    return known.target;
  Progress after = progress(from);
  const bool moved = after.step(name);
  if (++transitions_ * kSlotsPerTransition > table_.size()) grow();
  const State target = moved ? intern(after) : State::None;
  table_[probe(key_of(from, name))] = {key_of(from, name), target};
  memory_ += kSlotsPerTransition * sizeof(Transition);
  return target;
}

LazyDfa::State LazyDfa::intern(const Progress& progress) {
  Subset subset{&progress.model(), {}};
  for (const Reading& reading : progress.readings()) subset.nodes.push_back(reading.at);
  const auto [entry, is_new] = states_.try_emplace(std::move(subset), State::None);
  if (is_new) {
    entry->second = State{narrow(2 * subsets_.size() + (progress.is_complete() ? 1 : 0))};
    subsets_.push_back(&entry->first);
    memory_ += kStateOverhead + entry->first.nodes.size() * sizeof(Node);
  }
  return entry->second;
}

Progress LazyDfa::progress(State state) const {
  const Subset& subset = *subsets_[index_of(state) / 2];
  std::vector<Reading> readings;
  readings.reserve(subset.nodes.size());
  for (const Node node : subset.nodes) readings.push_back({node, {}});
  return {*subset.model, std::move(readings)};
}

void LazyDfa::grow() {
  const std::vector<Transition> old =
      std::exchange(table_, std::vector<Transition>(2 * table_.size()));
  --shift_;
  for (const Transition& transition : old) {
    if (transition.key != 0) table_[probe(transition.key)] = transition;
  }
}

}  // namespace dtdcheck::core
