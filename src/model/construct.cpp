// The construction follows the proof of the orbit test (Brueggemann-Klein and Wood, 1998): from a
// state, go round its orbit, then choose a way out; the edges that were cut make a repetition at
// the end.
//
// Taken literally that writes (a?, b?, c?, ...) in exponential space. So when the ways out of one
// state include all the ways out of a later one, they are written as that later state's model, and
// the simplifier finds the shared tail: (a, T) | T becomes a?, T.
#include "model/construct.hpp"

#include <algorithm>
#include <map>

#include "model/orbits.hpp"
#include "model/simplify.hpp"

namespace dtdcheck::core {
namespace {

bool contains(const AutomatonState& larger, const AutomatonState& smaller) {
  return (larger.final || !smaller.final) &&
         std::includes(larger.edges.begin(), larger.edges.end(), smaller.edges.begin(),
                       smaller.edges.end());
}

class Construction {
 public:
  Construction(const Automaton& dfa, Budget& budget)
      : cut_(dfa, budget), budget_(budget), simple_(budget) {
    for (const Orbit& orbit : cut_.orbits) ways_out_.push_back(cut_.exits(orbit.gates.front()));
  }

  /// Here and below, nothing means that it would be too long.
  std::optional<Particle> model_from(StateId start) {
    const std::optional<Particle> again = choose({false, cut_.consistent}, cut_.orbits.size());
    if (!again || !from(start)) return std::nullopt;
    return simple_.sequence({*from(start), simple_.apply(*again, Occurrence::ZeroOrMore)});
  }

  /// One alternative for each state that a first child leads to.
  std::optional<Particle> model_by_first_child() {
    if (!cut_.consistent.empty() || cut_.orbits[cut_.orbit_of.front()].has_cycle)
      return std::nullopt;
    std::map<StateId, std::vector<Particle>> names;
    for (const Edge& edge : cut_.rest[kStart].edges)
      names[edge.target].push_back(Particle::name(edge.name));
    if (names.size() < 2) return std::nullopt;
    Particle model =
        Particle::group(Particle::Kind::Choice, {}, occurrence_of(cut_.rest[kStart].final, false));
    for (auto& [target, firsts] : names) {
      if (!from(target)) return std::nullopt;
      model.members.push_back(simple_.sequence({simple_.choice(std::move(firsts)), *from(target)}));
    }
    return name_count(model) > kLongestRewrite ? std::nullopt : std::optional(model);
  }

 private:
  /// Something already written that accepts a part of what a state does.
  struct Shortcut {
    const AutomatonState* covers = nullptr;
    std::size_t orbit = 0;
    std::optional<StateId> state;  // Without it, the orbit's way out.
  };

  const std::optional<Particle>& from(StateId state) {
    if (const auto known = by_state_.find(state); known != by_state_.end()) return known->second;
    const std::size_t number = cut_.orbit_of[index_of(state)];
    const Orbit& orbit = cut_.orbits[number];
    std::optional<Particle> round = Particle();
    if (orbit.has_cycle) {
      const auto entry =
          static_cast<std::size_t>(std::ranges::find(orbit.states, state) - orbit.states.begin());
      round = Construction(cut_.automaton_of(orbit), budget_).model_from(state_id(entry));
    }
    if (!round || !leaving(number)) return by_state_[state];
    return by_state_[state] = simple_.sequence({std::move(*round), *leaving(number)});
  }

  const std::optional<Particle>& leaving(std::size_t orbit) {
    if (const auto known = by_orbit_.find(orbit); known != by_orbit_.end()) return known->second;
    return by_orbit_[orbit] = choose(ways_out_[orbit], orbit);
  }

  /// The largest shortcut among the first `orbits` orbits, which cannot lead back here.
  Shortcut best_shortcut(const AutomatonState& ways, std::size_t orbits) {
    Shortcut best;
    const auto consider = [&](const Shortcut& shortcut) {
      const std::size_t size = best.covers == nullptr ? 0 : best.covers->edges.size();
      if (shortcut.covers->edges.size() > size && contains(ways, *shortcut.covers)) best = shortcut;
    };
    budget_.spend(cut_.rest.size());
    for (std::size_t orbit = orbits; orbit-- > 0;) {
      consider({&ways_out_[orbit], orbit, std::nullopt});
      for (const StateId state : cut_.orbits[orbit].states)
        consider({&cut_.rest[state], orbit, state});
    }
    return best;
  }

  std::optional<Particle> choose(AutomatonState ways, std::size_t orbits) {
    std::map<Symbol, Particle> options;
    bool may_end = ways.final;
    for (Shortcut shortcut; (shortcut = best_shortcut(ways, orbits)).covers != nullptr;) {
      const auto& written = shortcut.state ? from(*shortcut.state) : leaving(shortcut.orbit);
      if (!written) return std::nullopt;
      options[shortcut.covers->edges.front().name] = *written;
      std::erase_if(ways.edges, [&](const Edge& edge) {
        return shortcut.covers->target(edge.name).has_value();
      });
      may_end = may_end && !shortcut.covers->final;
    }
    for (const Edge& edge : ways.edges) {
      if (!from(edge.target)) return std::nullopt;
      options[edge.name] = simple_.sequence({Particle::name(edge.name), *from(edge.target)});
    }
    std::vector<Particle> members;
    for (auto& [name, option] : options) {
      budget_.spend(name_count(option));
      members.push_back(std::move(option));
    }
    if (may_end) members.emplace_back();
    Particle model = simple_.choice(std::move(members));
    if (name_count(model) > kLongestRewrite) return std::nullopt;
    return model;
  }

  Cut cut_;
  Budget& budget_;
  Simplifier simple_;
  std::vector<AutomatonState> ways_out_;  // By orbit.
  std::map<StateId, std::optional<Particle>> by_state_;
  std::map<std::size_t, std::optional<Particle>> by_orbit_;
};

}  // namespace

std::optional<Particle> construct_model(const Automaton& dfa, Budget& budget, Factoring factoring) {
  if (dfa.size() > kLongestRewrite + 1)
    return std::nullopt;  // Each state but the first needs a name.
  Construction construction(dfa, budget);
  return factoring == Factoring::Everywhere ? construction.model_from(kStart)
                                            : construction.model_by_first_child();
}

}  // namespace dtdcheck::core
