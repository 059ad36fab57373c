// A DFA for models without &, built only as far as documents walk it.
//
// A state is a set of the Glushkov automaton's; for an unambiguous model, a set of one. All the
// models of a DTD share one hash table of the transitions taken so far, so a child costs one probe,
// and a model with a huge or exponential automaton costs only what is used. Each thread has its
// own.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "base/text/name_table.hpp"
#include "model/matcher.hpp"

namespace dtdcheck::core {

class LazyDfa {
 public:
  /// Twice the state's number, plus one if content may end there.
  enum class State : std::uint32_t {
    None = 0,
    Anything = 1,  ///< Stands for no model, and has no transitions here.
  };

  LazyDfa();

  static bool is_in_model(State state) { return state != State::None && state != State::Anything; }
  static bool is_final(State state) { return (static_cast<std::uint32_t>(state) & 1U) != 0; }

  /// None if the transition does not exist or has not been taken yet.
  [[nodiscard]] State known_step(State from, Symbol name) const {
    return table_[probe(key_of_pair(from, name))].target;
  }
  /// Refusals are kept too: SGML's omitted tags are found by being refused.
  [[gnu::always_inline]] State step(State from, Symbol name) {
    const Transition& known = table_[probe(key_of_pair(from, name))];
    return known.key != 0 ? known.target : learn(from, name);
  }
  /// Whether step() has been asked, and has said None.
  [[nodiscard, gnu::always_inline]] bool has_refused(State from, Symbol name) const {
    const Transition& known = table_[probe(key_of_pair(from, name))];
    return known.key != 0 && known.target == State::None;
  }

  State intern(const Matcher& matcher);
  [[nodiscard]] Matcher matcher(State state) const;
  /// As Matcher::required().
  std::optional<Symbol> required(State state);
  /// Roughly the bytes in use. The owner starts a new automaton when that is too much.
  [[nodiscard]] std::size_t memory() const { return memory_; }

 private:
  struct Transition {
    std::uint64_t key = 0;
    State target = State::None;
  };
  using Nodes = std::vector<Node>;
  struct NodesHash {
    std::size_t operator()(const Nodes& nodes) const;
  };
  /// Nearly every state is one node, and those need no hashing.
  struct ModelStates {
    std::vector<State> by_node;  // The start comes last.
    std::unordered_map<Nodes, State, NodesHash> by_subset;
  };
  struct Meaning {
    const Glushkov* model = nullptr;
    Node node{};
    const Nodes* subset = nullptr;  // If there is more than that one node.
    bool knows_required = false;
    std::optional<Symbol> required{};
  };

  [[nodiscard]] std::size_t probe(std::uint64_t key) const {
    auto at = static_cast<std::size_t>((key * 0x9E3779B97F4A7C15U) >> shift_);
    while (table_[at].key != key && table_[at].key != 0) at = (at + 1) & (table_.size() - 1);
    return at;
  }
  State learn(State from, Symbol name);
  void grow();

  std::vector<Transition> table_;
  unsigned shift_;
  std::size_t transitions_ = 0;
  std::size_t memory_ = 0;
  std::unordered_map<const Glushkov*, ModelStates> states_;
  std::vector<Meaning> meanings_{1};
};

}  // namespace dtdcheck::core
