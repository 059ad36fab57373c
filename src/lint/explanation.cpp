#include "lint/explanation.hpp"

#include <fmt/core.h>

#include <map>

#include "lint/ambiguity.hpp"
#include "model/matcher.hpp"
#include "model/normal_forms.hpp"
#include "text/locate.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kMostConflicts = 100;
constexpr std::size_t kMostContinuationNames = 100'000;

std::string cause_of(Conflict::Cause cause, const std::string& name) {
  switch (cause) {
    case Conflict::Cause::SameStart:
      return fmt::format(
          "Two parts that could each come here start with {0}, so seeing {0} does not tell which "
          "of them has begun.",
          name);
    case Conflict::Cause::SkipOrTake:
      return fmt::format(
          "A part that can be left out starts with {0}, and so does what can come in its place, so "
          "seeing {0} "
          "does not tell whether that part was left out.",
          name);
    case Conflict::Cause::StayOrLeave:
      return fmt::format(
          "One part can go on with {0}, and what can come after it starts with {0}, so seeing {0} "
          "does not tell whether that part is over.",
          name);
    case Conflict::Cause::StayOrRepeat:
      break;
  }
  return fmt::format(
      "A repeated group can go on with {0}, and can also start again with {0}, so seeing {0} does "
      "not tell whether a new round has begun.",
      name);
}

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

/// A short way to finish that `reading` has and `rival` has not, if one is found quickly.
std::optional<Word> completion_only_of(const Matcher& reading, const Matcher& rival) {
  constexpr std::size_t kMostTries = 1000;
  std::vector<std::tuple<Matcher, Matcher, Word>> tries{{reading, rival, {}}};
  for (std::size_t i = 0; i < tries.size() && tries.size() < kMostTries; ++i) {
    if (std::get<0>(tries[i]).is_complete() && !std::get<1>(tries[i]).is_complete())
      return std::get<Word>(tries[i]);
    if (std::get<0>(tries[i]).states() == std::get<1>(tries[i]).states()) continue;
    for (const Symbol name : std::get<0>(tries[i]).expected(kMostTries)) {
      auto [ours, theirs, word] = tries[i];
      ours.step(name);
      word.push_back(name);
      if (theirs.step(name)) {
        tries.emplace_back(std::move(ours), std::move(theirs), std::move(word));
        continue;
      }
      for (const Symbol rest : ours.completion()) word.push_back(rest);
      return word;
    }
  }
  return std::nullopt;
}

std::array<Word, 2> completions_of(const Glushkov& model, const Conflict& conflict,
                                   std::size_t states) {
  const Matcher first = reading_through(model, conflict.prefix, conflict.first, states);
  const Matcher second = reading_through(model, conflict.prefix, conflict.second, states);
  if (first.completion() != second.completion()) return {first.completion(), second.completion()};
  return {completion_only_of(first, second).value_or(first.completion()),
          completion_only_of(second, first).value_or(second.completion())};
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

Explanation explain(const Dtd& dtd, const Element& element, std::size_t states) {
  Explanation explanation;
  explanation.dtd = &dtd;
  explanation.element = &element;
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
  constexpr std::size_t kLargeModel =
      2000;  // The search is quadratic in the conflicts that it keeps.
  const std::size_t most = index_of(model[kRoot].end) > kLargeModel ? 3 : kMostConflicts;
  std::vector<Conflict> conflicts = find_conflicts(model, most + 1);
  explanation.has_more_conflicts = conflicts.size() > most;
  conflicts.resize(std::min(conflicts.size(), most));
  for (const Conflict& conflict : conflicts) {
    ExplainedConflict& explained = explanation.conflicts.emplace_back(
        ExplainedConflict{conflict, describe_conflict(dtd, element, conflict),
                          completions_of(model, conflict, states),
                          cause_of(conflict.cause, dtd.tag(model.symbol(conflict.first)))});
    locate({&explained.diagnostic, 1});
  }
  Budget budget(states);
  explanation.two_readings = within_budget([&] { return find_two_readings(model, budget); });
  explanation.repair = repair_for(dtd, element, states);
  return explanation;
}

}  // namespace dtdcheck::core
