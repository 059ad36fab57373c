// Comparing what one element may hold in two DTDs.
//
// An example must be content that a valid document could have, so it uses only elements that can
// themselves be valid. A model that named an undeclared element loses nothing by dropping it.
#include <algorithm>
#include <unordered_set>

#include "dtd/diff/comparers.hpp"
#include "dtd/least_content.hpp"
#include "model/automaton.hpp"
#include "model/language.hpp"

namespace dtdcheck::core {
namespace {

/// Only in an & group that is repeated can the greedy rule reject what the language has.
bool repeats_an_all_group(const Particle& particle) {
  return repeats(particle.occurrence) ? has_all_group(particle)
                                      : std::ranges::any_of(particle.members, repeats_an_all_group);
}

/// Works in the old DTD's symbols, with the new DTD's other names numbered after them.
class ContentComparer {
 public:
  ContentComparer(const Dtd& old_dtd, std::vector<bool> usable_before, const Dtd& new_dtd,
                  std::size_t states)
      : old_(old_dtd),
        new_(new_dtd),
        states_(states),
        usable_before_(std::move(usable_before)),
        usable_now_(old_dtd.elements.size() + new_dtd.elements.size()) {
    const std::vector<bool> usable = satisfiable_elements(new_dtd, defeated_by_exclusions(new_dtd));
    for (const Element& element : new_dtd.elements) {
      usable_now_[index_of(translate(Particle::name(element.symbol), new_, old_).symbol)] =
          usable[index_of(element.symbol)];
    }
  }

  void operator()(const Element& old, const Element& now, Comparison& result) const {
    const std::size_t known = result.changes.size();
    compare_models(old, now, result);
    if (!old_.dialect->is_xml() || result.changes.size() > known ||
        now.content != ContentKind::Empty || old.content == ContentKind::Empty)
      return;
    result.same_content.pop_back();
    result.add(ChangeKind::ContentNarrower, Impact::Breaking, old.name(), {},
               "is now EMPTY, so it no longer accepts white space or comments");
  }

 private:
  /// Nothing if a limit was met; otherwise the example, if there is one.
  using Excess = std::optional<std::optional<Word>>;

  struct Content {
    Particle model;
    Matcher::Policy policy;
  };

  [[nodiscard]] Excess excess(const Content& content, const std::vector<bool>& usable,
                              const Content& other) const {
    const Excess found = within_budget([&] {
      Budget budget(states_);
      Automaton automaton = automaton_of(content.model, budget, content.policy);
      for (AutomatonState& state : automaton.states)
        std::erase_if(state.edges, [&](const Edge& edge) { return !usable[index_of(edge.name)]; });
      return find_excess(automaton, automaton_of(other.model, budget, other.policy), budget);
    });
    const bool is_proved_none = !found && other.policy == Matcher::Policy::Exhaustive &&
                                proves_inclusion(content.model, other.model, states_);
    return is_proved_none ? Excess(std::in_place) : found;
  }

  /// The usable names of one model that the other lacks.
  [[nodiscard]] Names children_only_of(const Particle& model, const std::vector<bool>& usable,
                                       const Particle& other) const {
    std::unordered_set<Symbol> others;
    for_each_name(other, [&](const Particle& name) { others.insert(name.symbol); });
    Word children = distinct_names(model);
    std::erase_if(children,
                  [&](Symbol child) { return !usable[index_of(child)] || others.contains(child); });
    return names_of(children);
  }

  [[nodiscard]] std::vector<std::string> names_of(const Word& word) const {
    std::vector<std::string> names;
    for (const Symbol symbol : word) {
      const std::size_t index = index_of(symbol);
      names.emplace_back(index < old_.elements.size()
                             ? old_.elements[index].name()
                             : new_.elements[index - old_.elements.size()].name());
    }
    return names;
  }

  void compare_models(const Element& old, const Element& now, Comparison& result) const {
    const auto note_same = [&] { result.same_content.emplace_back(old.name()); };
    if (old.content == ContentKind::Any && now.content == ContentKind::Any) return note_same();
    const Content before{model_of(old_, old), policy_of(old)};
    const Content after{translate(model_of(new_, now), new_, old_), policy_of(now)};
    if (before.model == after.model) return note_same();
    std::optional<DtdChange> change = change_of(old, before, after);
    if (!change) return note_same();
    std::ranges::copy_if(change->lost_children, std::back_inserter(change->removed_children),
                         [&](const std::string& child) {
                           return child != "#PCDATA" && new_.declaration(child) == nullptr;
                         });
    if (!change->removed_children.empty()) {
      const Content kept{
          without_names(before.model, [&](Symbol name) { return is_removed(old_[name], new_); }),
          before.policy};
      if (std::optional<DtdChange> rest = change_of(old, kept, after))
        change->besides_removals.push_back(std::move(*rest));
    }
    result.changes.push_back(std::move(*change));
  }

  /// Nothing if the two accept the same.
  [[nodiscard]] std::optional<DtdChange> change_of(const Element& old, const Content& before,
                                                   const Content& after) const {
    const Excess lost = excess(before, usable_before_, after);
    const Excess gained = excess(after, usable_now_, before);
    const std::optional<Word> extra = gained.value_or(std::nullopt);
    if (lost && gained && !*lost && !extra) return std::nullopt;
    DtdChange change{ChangeKind::ContentUndecided, Impact::Compatible, std::string(old.name())};
    if (!lost) {
      change.impact = Impact::Undecided;
      change.what = "has a new model, and comparing the two is past the limit set by --max-states";
    } else if (!gained && !*lost) {
      change.what =
          "has a new model, which accepts all that it did; whether it accepts more is past the "
          "limit set by --max-states";
    } else {
      change.impact = breaking_if(lost->has_value());
      std::tie(change.kind, change.what) =
          !*lost  ? std::pair(ChangeKind::ContentWider, "is wider")
          : extra ? std::pair(ChangeKind::ContentIncomparable, "is incomparable")
                  : std::pair(ChangeKind::ContentNarrower, "is narrower");
      if (*lost) change.now_rejected = names_of(**lost);
      if (extra) change.now_accepted = names_of(*extra);
    }
    if (!lost || *lost)
      change.lost_children = children_only_of(before.model, usable_before_, after.model);
    if (!gained || extra)
      change.gained_children = children_only_of(after.model, usable_now_, before.model);
    return change;
  }

  const Dtd& old_;
  const Dtd& new_;
  std::size_t states_;
  std::vector<bool> usable_before_;
  std::vector<bool> usable_now_;
};

}  // namespace

Matcher::Policy policy_of(const Element& element) {
  return element.model && repeats_an_all_group(element.model->tree()) ? element.model->policy()
                                                                      : Matcher::Policy::Exhaustive;
}

Particle model_of(const Dtd& dtd, const Element& element) {
  if (element.model) return element.model->tree();
  if (element.content == ContentKind::Empty) return {};
  Particle anything =
      Particle::group(Particle::Kind::Choice, {Particle::name(kText)}, Occurrence::ZeroOrMore);
  if (element.content != ContentKind::Any) return anything;
  for (const Symbol symbol : dtd.declaration_order)
    anything.members.push_back(Particle::name(symbol));
  return anything;
}

Comparer content_comparer(const Dtd& old_dtd, std::vector<bool> usable, const Dtd& new_dtd,
                          std::size_t states) {
  return ContentComparer(old_dtd, std::move(usable), new_dtd, states);
}

}  // namespace dtdcheck::core
