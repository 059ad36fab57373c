// Slow, plain answers about models, which share no code with the product's.
//
// A model becomes an automaton with empty moves, by Thompson's construction, with every order of
// each & group written out. Its edges keep the particle that they came from.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "model/particle.hpp"

namespace dtdcheck::core {

class NaiveModel {
 public:
  explicit NaiveModel(const Particle& model) : final_(build(model, add_state())) {}

  [[nodiscard]] bool accepts(const Word& word) const { return after(word).contains(final_); }
  [[nodiscard]] bool can_go_on(const Word& prefix) const { return !after(prefix).empty(); }
  /// The length of the shortest content after which two positions with one name can come.
  [[nodiscard]] std::optional<std::size_t> shortest_conflict() const;
  /// Whether both can come after some one reading of `prefix`.
  [[nodiscard]] bool compete(const Word& prefix, const Particle* first,
                             const Particle* second) const;
  [[nodiscard]] bool includes(const NaiveModel& other) const;

  /// In how many ways, up to two, it matches: as sequences of positions.
  [[nodiscard]] std::size_t readings(const Word& word) const;

 private:
  using States = std::set<std::size_t>;
  struct Arc {
    const Particle* name;  // Null for an empty move.
    std::size_t target;
  };

  std::size_t add_state();
  std::size_t build(const Particle& particle, std::size_t from);
  void build_body(const Particle& particle, std::size_t from, std::size_t to);
  [[nodiscard]] States closure(States states) const;
  [[nodiscard]] States step(const States& states, Symbol name) const;
  [[nodiscard]] States after(const Word& word) const;
  [[nodiscard]] std::map<const Particle*, States> moves(const States& states) const;

  std::vector<std::vector<Arc>> arcs_;
  std::size_t final_;
};

/// In how many ways, up to two, the word can be divided among the groups of a model without &.
[[nodiscard]] std::size_t count_divisions(const Particle& model, const Word& word);

}  // namespace dtdcheck::core
