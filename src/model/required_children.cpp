// A wider model that still requires every child that was required.
//
// Each content is cut at its first required child: the segment before has none, and the part after
// needs the others. The two parts are widened apart from each other, and as no required child
// occurs in the first, a parser always knows when it is over. (a, (b | c)*, c, b?, d) is cut at a,
// c and d, and gives (a, b*, c, (b | c)*, d).

#include "model/ambiguity.hpp"
#include "model/constraints.hpp"
#include "model/construct.hpp"
#include "model/simplify.hpp"
#include "model/widen.hpp"

namespace dtdcheck::core {
namespace {

class WideningBetweenRequired {
 public:
  WideningBetweenRequired(Segments segments, std::size_t most_names, Budget& budget)
      : segments_(segments), most_names_(most_names), budget_(budget) {}

  std::optional<Particle> model_of(const Automaton& dfa, const std::set<Symbol>& required) {
    if (required.empty()) return segment(dfa);
    // Until a required child comes; and for each of those, a state with all the ways on from it.
    Automaton before = dfa;
    for (AutomatonState& state : before.states) {
      budget_.spend(1 + state.edges.size());
      state.final = std::erase_if(state.edges, [&](const Edge& edge) {
                      return required.contains(edge.name);
                    }) > 0;
    }
    std::vector<Particle> options;
    std::size_t names = 0;
    for (const auto& [child, start] : starts_after_required(dfa, required)) {
      std::set<Symbol> others = required;
      others.erase(child);
      std::optional<Particle> rest = model_of(starting_with(dfa, start), others);
      if (!rest || (names += 1 + name_count(*rest)) > 2 * most_names_) return std::nullopt;
      options.push_back(
          joined(Particle::Kind::Sequence, {Particle::name(child), std::move(*rest)}));
    }
    return joined(Particle::Kind::Sequence, {segment(minimal_dfa(before, budget_)),
                                             joined(Particle::Kind::Choice, std::move(options))});
  }

 private:
  std::map<Symbol, AutomatonState> starts_after_required(const Automaton& dfa,
                                                         const std::set<Symbol>& required) {
    std::map<Symbol, AutomatonState> starts;
    std::set<StateId> seen{kStart};
    for (std::vector<StateId> waiting{kStart}; !waiting.empty();) {
      const AutomatonState& state = dfa[waiting.back()];
      waiting.pop_back();
      for (const Edge& edge : state.edges) {
        if (!required.contains(edge.name)) {
          if (seen.insert(edge.target).second) waiting.push_back(edge.target);
          continue;
        }
        const AutomatonState& after = dfa[edge.target];
        budget_.spend(after.edges.size());
        AutomatonState& start = starts[edge.name];
        start.final = start.final || after.final;
        start.edges.insert(start.edges.end(), after.edges.begin(), after.edges.end());
      }
    }
    return starts;
  }

  Automaton starting_with(Automaton automaton, AutomatonState start) {
    automaton.states.insert(automaton.states.begin(), std::move(start));
    for (AutomatonState& state : automaton.states) {
      budget_.spend(1 + state.edges.size());
      for (Edge& edge : state.edges) edge.target = state_id(index_of(edge.target) + 1);
    }
    return minimal_dfa(automaton, budget_);
  }

  Particle segment(const Automaton& dfa) {
    const std::set<Symbol> names = names_in(dfa);
    if (names.empty()) return {};
    const std::size_t room = segments_ == Segments::Close   ? most_names_
                             : segments_ == Segments::Brief ? names.size() + 1
                                                            : names.size();
    const std::optional<Particle> close = construct_model(widen(dfa, budget_), budget_);
    return close && name_count(*close) <= room
               ? *close
               : in_any_order({names.begin(), names.end()}, occurrence_of(dfa[kStart].final, true));
  }

  /// Simplified, where that brings no conflict.
  Particle joined(Particle::Kind kind, std::vector<Particle> members) {
    Simplifier simplifier(budget_);
    Particle simple = kind == Particle::Kind::Sequence ? simplifier.sequence(members)
                                                       : simplifier.choice(members);
    budget_.spend(10 * name_count(simple));
    if (!is_ambiguous(simple)) return simple;
    std::erase_if(members, [](const Particle& member) { return member.is_empty(); });
    return Particle::group(kind, std::move(members));
  }

  Segments segments_;
  std::size_t most_names_;
  Budget& budget_;
};

}  // namespace

std::optional<Particle> widen_between_required(const Automaton& dfa, Segments segments,
                                               std::size_t most_names, Budget& budget) {
  const std::optional<Particle> model = WideningBetweenRequired(segments, most_names, budget)
                                            .model_of(dfa, Constraints(dfa, budget).required);
  return model && name_count(*model) <= most_names ? model : std::nullopt;
}

}  // namespace dtdcheck::core
