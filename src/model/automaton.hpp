// Automata written out in full, for questions about a model's language.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "base/text/index.hpp"
#include "model/budget.hpp"
#include "model/matcher.hpp"

namespace dtdcheck::core {

enum class StateId : std::uint32_t {};

inline constexpr StateId kStart{0};

constexpr StateId state_id(std::size_t index) { return StateId{narrow(index)}; }

struct Edge {
  Symbol name;
  StateId target;
  auto operator<=>(const Edge&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct AutomatonState {
  bool final = false;
  std::vector<Edge> edges;  ///< Sorted.

  bool operator==(const AutomatonState&) const = default;
  /// Of the first edge with this name.
  [[nodiscard]] std::optional<StateId> target(Symbol name) const;
};

struct Automaton {
  std::vector<AutomatonState> states;

  AutomatonState& operator[](StateId id) { return states[index_of(id)]; }
  const AutomatonState& operator[](StateId id) const { return states[index_of(id)]; }
  [[nodiscard]] std::size_t size() const { return states.size(); }
};

/// The Glushkov automaton, so it is deterministic only if the model is unambiguous.
[[nodiscard]] Automaton automaton_of(const Particle& model, Budget& budget,
                                     Matcher::Policy policy = Matcher::Policy::Exhaustive);
/// The minimal DFA, numbered breadth first.
[[nodiscard]] Automaton minimal_dfa(const Automaton& automaton, Budget& budget);

/// The subset construction, one state at a time.
class Determiniser {
 public:
  Determiniser(const Automaton& source, Budget& budget);

  /// The reference is valid until the next call.
  const AutomatonState& state(StateId id);
  [[nodiscard]] std::size_t size() const { return subsets_.size(); }

 private:
  StateId intern(std::vector<StateId> subset);

  const Automaton* source_;
  Budget* budget_;
  std::map<std::vector<StateId>, StateId> ids_;
  std::vector<const std::vector<StateId>*> subsets_;
  std::vector<std::optional<AutomatonState>> states_;
};

}  // namespace dtdcheck::core
