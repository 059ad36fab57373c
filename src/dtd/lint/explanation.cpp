#include "dtd/lint/explanation.hpp"

#include "dtd/lint/ambiguity.hpp"
#include "model/matcher.hpp"
#include "model/normal_forms.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kMostContinuationNames = 100'000;

Matcher reading_through(const Glushkov& model, const Word& prefix, Node position,
                        std::size_t states) {
  Matcher matcher(model);
  for (const Symbol name : prefix) {
    if (matcher.states().size() <= states) matcher.step(name);
  }
  std::vector<MatchState> readings;
  for (const MatchState& reading : matcher.states()) {
    Matcher(model, {reading}).for_each_move([&](Node to, MatchState after) {
      if (to == position) readings.push_back(std::move(after));
      return true;
    });
  }
  return readings.empty() ? matcher : Matcher(model, std::move(readings));
}

std::vector<Completion> readings_of(const Glushkov& model, const ConflictGroup& group,
                                    std::size_t states) {
  std::vector<Completion> readings;
  for (const Node place : group.places) {
    Word completion = reading_through(model, group.example.prefix, place, states).completion();
    const auto same = std::ranges::find(readings, completion, &Completion::completion);
    if (same == readings.end()) {
      readings.push_back({{place}, std::move(completion)});
    } else {
      same->places.push_back(place);
    }
  }
  return readings;
}

void explain_conflicts(const Glushkov& model, std::size_t states, Explanation& explanation) {
  constexpr std::size_t kMostGroups = 10;
  constexpr std::size_t kMostRivals = 12;
  constexpr std::size_t kMostWork = 4'000'000;  // Each conflict's prefix is a pass over the model.
  const std::size_t most = kMostRivals + kMostWork / index_of(model[kRoot].end);
  const std::vector<Conflict> conflicts = find_conflicts(model, most, kMostRivals);
  for (const Conflict& conflict : conflicts)
    explanation.rivals.insert({conflict.first, conflict.second});
  std::vector<ConflictGroup> groups = group_conflicts(model, conflicts);
  explanation.has_more_conflicts = conflicts.size() == most || groups.size() > kMostGroups;
  groups.resize(std::min(groups.size(), kMostGroups));
  for (const ConflictGroup& group : groups) {
    const Diagnostic conflict =
        describe_conflict(*explanation.dtd, *explanation.element, group.example, group.places);
    explanation.conflicts.push_back(
        {group, findings_of({conflict}).front(), readings_of(model, group, states)});
  }
}

/// With & groups, what may come depends on what was seen; this gives all that ever may.
Continuation continuation_from(const Glushkov& model, Node state) {
  Continuation result;
  std::set<Node> positions;
  result.may_end = model.walk(state, [&](const Glushkov::Step& step) {
    for (Node at = step.begin; at < step.end; at = next(at)) {
      const bool is_own_member = step.kind == Glushkov::Step::Kind::OtherMember &&
                                 step.from <= at && at < model[step.from].end;
      if (model.kind(at) == Particle::Kind::Name && model[at].begins_depth <= step.depth &&
          !is_own_member)
        positions.insert(at);
    }
    return true;
  });
  std::set<Symbol> seen;
  for (const Node position : positions) {
    if (seen.insert(model.symbol(position)).second) result.next.push_back(model.symbol(position));
  }
  return result;
}

void find_continuations(const Glushkov& model, Explanation& explanation) {
  std::vector<Continuation>& all = explanation.continuations;
  all.push_back(continuation_from(model, kBeforeContent));
  std::map<Node, std::size_t> by_state;
  std::map<std::pair<Word, bool>, std::size_t> by_content;
  std::size_t names = 0;
  for (Node at = kRoot; at != model[kRoot].end; at = next(at)) {
    if (model.kind(at) != Particle::Kind::Name) continue;
    if (!by_state.contains(model[at].state)) {
      explanation.has_more_continuations = names > kMostContinuationNames;
      if (explanation.has_more_continuations) return;
      Continuation found = continuation_from(model, model[at].state);
      names += found.next.size();
      const auto [entry, is_new] = by_content.try_emplace({found.next, found.may_end}, all.size());
      if (is_new) all.push_back(std::move(found));
      by_state[model[at].state] = entry->second;
    }
    all[by_state[model[at].state]].after.push_back(at);
  }
}

}  // namespace

Explanation explain(const Dtd& dtd, const Element& element, LeastMarkup& examples,
                    std::size_t states) {
  Explanation explanation;
  explanation.dtd = &dtd;
  explanation.element = &element;
  explanation.example = example_of(dtd, element, examples);
  if (!element.model) return explanation;
  const Glushkov& model = element.model->glushkov();
  model.append_shortest(kRoot, explanation.shortest);
  if (element.model->conflict() == nullptr) {
    find_continuations(model, explanation);
    const Particle& tree = element.model->tree();
    explanation.is_redundant = find_redundancy(tree) != nullptr;
    if (explanation.is_redundant) explanation.plain_form = plain_form(tree);
    if (explanation.plain_form == tree) explanation.plain_form.reset();
    return explanation;
  }
  explain_conflicts(model, states, explanation);
  Budget budget(states);
  explanation.two_readings = within_budget([&] { return find_two_readings(model, budget); });
  explanation.repair = repair_for(dtd, element, states);
  return explanation;
}

}  // namespace dtdcheck::core
