// Whether a language has an unambiguous model (Brueggemann-Klein and Wood, "One-Unambiguous Regular
// Languages", 1998).
//
// In the minimal DFA, a name on which every final state goes to one and the same state can be the
// start of an outer repetition. Those edges are cut. What is left falls into orbits, its strongly
// connected parts; an orbit is a repetition, and its gates are the states where it can be left. A
// model can leave a repetition in only one way, so all gates of an orbit must agree, and each orbit
// must pass the same test. ((a, b)*, a?) fails: it is one orbit, and nothing can be cut.
#pragma once

#include <optional>
#include <vector>

#include "model/automaton.hpp"

namespace dtdcheck::core {

struct Orbit {
  std::vector<StateId> states;  ///< Sorted.
  std::vector<StateId> gates;
  bool has_cycle = false;
};

struct Cut {
  explicit Cut(const Automaton& dfa, Budget& budget);

  /// How `state` can end the content or leave its orbit.
  [[nodiscard]] AutomatonState exits(StateId state) const;
  /// The orbit alone, with its gates as the final states. State i is `orbit.states[i]`.
  [[nodiscard]] Automaton automaton_of(const Orbit& orbit) const;

  std::vector<Edge> consistent;
  Automaton rest;
  std::vector<Orbit> orbits;          ///< Edges lead only to earlier orbits.
  std::vector<std::size_t> orbit_of;  ///< By state.
};

/// Why there is no unambiguous model.
struct Obstacle {
  enum class Kind : std::uint8_t { GatesDiffer, NothingToCut };
  Kind kind;
  std::vector<StateId> gates;
  std::vector<StateId> orbit;  ///< Sorted.
};

/// `dfa` must be minimal.
[[nodiscard]] std::optional<Obstacle> find_obstacle(const Automaton& dfa, Budget& budget);

}  // namespace dtdcheck::core
