#include "model/lazy_dfa.hpp"

namespace dtdcheck::core {
namespace {

constexpr unsigned kFirstTableBits = 10;
constexpr std::size_t kSlotsPerTransition =
    4;  // Sparse, so that the first probe nearly always hits.
constexpr std::size_t kStateOverhead = 100;

}  // namespace

LazyDfa::LazyDfa() : table_(std::size_t{1} << kFirstTableBits), shift_(64 - kFirstTableBits) {}

std::size_t LazyDfa::NodesHash::operator()(const Nodes& nodes) const {
  std::uint64_t hash = 0;
  for (const Node node : nodes) hash = mix(hash, index_of(node));
  return static_cast<std::size_t>(hash);
}

LazyDfa::State LazyDfa::learn(State from, Symbol name) {
  Matcher after = matcher(from);
  const bool moved = after.step(name);
  if (++transitions_ * kSlotsPerTransition > table_.size()) grow();
  const State target = moved ? intern(after) : State::None;
  table_[probe(key_of_pair(from, name))] = {key_of_pair(from, name), target};
  memory_ += kSlotsPerTransition * sizeof(Transition);
  return target;
}

LazyDfa::State LazyDfa::intern(const Matcher& matcher) {
  const Glushkov& model = matcher.model();
  ModelStates& known = states_[&model];
  Meaning meaning{&model, matcher.states().front().at, nullptr};
  State* state = nullptr;
  if (matcher.states().size() == 1) {
    known.by_node.resize(index_of(model[kRoot].end) + 1);
    state = &known.by_node[index_of(std::min(meaning.node, model[kRoot].end))];
  } else {
    Nodes nodes;
    for (const MatchState& member : matcher.states()) nodes.push_back(member.at);
    auto& entry = *known.by_subset.try_emplace(std::move(nodes), State::None).first;
    meaning.subset = &entry.first;
    state = &entry.second;
  }
  if (*state != State::None) return *state;
  *state = State{narrow(2 * meanings_.size() + (matcher.is_complete() ? 1 : 0))};
  meanings_.push_back(meaning);
  memory_ += kStateOverhead + matcher.states().size() * sizeof(Node);
  return *state;
}

Matcher LazyDfa::matcher(State state) const {
  const Meaning& meaning = meanings_[index_of(state) / 2];
  std::vector<MatchState> states;
  for (const Node node :
       meaning.subset == nullptr ? std::span<const Node>(&meaning.node, 1) : *meaning.subset)
    states.push_back({node, {}});
  return {*meaning.model, std::move(states)};
}

void LazyDfa::grow() {
  const std::vector<Transition> old =
      std::exchange(table_, std::vector<Transition>(2 * table_.size()));
  --shift_;
  for (const Transition& transition : old) {
    if (transition.key != 0) table_[probe(transition.key)] = transition;
  }
}

std::optional<Symbol> LazyDfa::required(State state) {
  Meaning& meaning = meanings_[index_of(state) / 2];
  if (!std::exchange(meaning.knows_required, true)) meaning.required = matcher(state).required();
  return meaning.required;
}

}  // namespace dtdcheck::core
