#include "model/matcher.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace dtdcheck::core {
namespace {

using Step = Glushkov::Step;

std::size_t seen_word(const Glushkov& model, Node member) {
  return model[model[member].parent].slot + 1 + model[member].rank / 32;
}

std::uint32_t seen_bit(const Glushkov& model, Node member) {
  return 1U << (model[member].rank % 32);
}

bool has_seen(const Glushkov& model, const MatchState& state, Node member) {
  return (state.seen[seen_word(model, member)] & seen_bit(model, member)) != 0;
}

/// Whether the way up is open past this step: an & group is left only when it is complete.
bool can_pass(const Glushkov& model, const MatchState& state, const Step& step) {
  if (step.kind != Step::Kind::OtherMember) return true;
  const Glushkov::Facts& group = model[model[step.from].parent];
  return state.seen[group.slot] == group.required;
}

bool can_take(const Glushkov& model, const MatchState& state, const Step& step, Node position) {
  if (model[position].begins_depth > step.depth) return false;
  return step.kind != Step::Kind::OtherMember ||
         !has_seen(model, state, model.member_holding(model[step.from].parent, position));
}

void take(const Glushkov& model, MatchState& state, const Step& step, Node position) {
  if (!state.seen.empty()) {
    for (Node left = state.at; left != step.from;) {
      left = model[left].parent;
      if (model.kind(left) != Particle::Kind::All) continue;
      std::fill_n(state.seen.data() + model[left].slot,
                  2 + model[left].particle->members.size() / 32, 0);
    }
    const std::uint32_t top = step.kind == Step::Kind::OtherMember ? step.depth : step.depth + 1;
    for (Node member = position; model[member].depth >= top; member = model[member].parent) {
      if (model.kind(model[member].parent) != Particle::Kind::All) continue;
      state.seen[seen_word(model, member)] |= seen_bit(model, member);
      if (!model[member].nullable()) ++state.seen[model[model[member].parent].slot];
    }
  }
  state.at = model[position].state;
}

template <class Visit>
bool for_each_position(const Glushkov& model, const Step& step, std::optional<Symbol> name,
                       Visit&& visit) {
  if (name) return model.for_each_target(step, *name, visit);
  for (Node at = step.begin;
       at<step.end; at = model[at].begins_depth> step.depth ? model[at].end : next(at)) {
    if (model.kind(at) == Particle::Kind::Name && !visit(at)) return false;
  }
  return true;
}

std::optional<Symbol> required_in(const Glushkov& model, Node begin, Node end) {
  for (Node at = begin; at != end; at = model[at].end) {
    if (model[at].nullable()) continue;
    if (model.kind(at) == Particle::Kind::Name) return model.symbol(at);
    if (model.kind(at) != Particle::Kind::Sequence) break;
    return required_in(model, next(at), model[at].end);
  }
  return std::nullopt;
}

Word completion_of(const Glushkov& model, const MatchState& state) {
  Word word;
  if (state.at == kBeforeContent) {
    model.append_shortest(kRoot, word);
    return word;
  }
  for (Node at = state.at; at != kRoot; at = model[at].parent) {
    const Particle::Kind kind = model.kind(model[at].parent);
    model.for_each_member(model[at].parent, [&](Node member) {
      if (kind == Particle::Kind::Sequence
              ? member > at
              : kind == Particle::Kind::All && !has_seen(model, state, member)) {
        model.append_shortest(member, word);
      }
    });
  }
  return word;
}

}  // namespace

Matcher::Matcher(const Glushkov& model, Policy policy)
    : model_(&model),
      policy_(policy),
      states_{{kBeforeContent, std::vector<std::uint32_t>(model.seen_size())}} {}

Matcher::Matcher(const Glushkov& model, std::vector<MatchState> states)
    : model_(&model), states_(std::move(states)) {
  normalise();
}

template <class Visit>
void Matcher::for_each_way(std::optional<Symbol> name, Visit&& visit) const {
  // States are in the model's order, so a range that ends like an earlier one lies inside it.
  const bool share_steps = states_.size() > 1 && model_->seen_size() == 0;
  std::set<std::tuple<Step::Kind, Node, std::uint32_t>> taken;
  bool wanted = true;
  for (const MatchState& state : states_) {
    model_->walk(state.at, [&](const Step& step) {
      if (share_steps && !taken.emplace(step.kind, step.end, step.depth).second) return false;
      wanted = for_each_position(*model_, step, name, [&](Node position) {
        return !can_take(*model_, state, step, position) || visit(state, step, position);
      });
      return wanted && can_pass(*model_, state, step);
    });
    if (!wanted) return;
  }
}

bool Matcher::step(Symbol name) {
  std::vector<std::tuple<const MatchState*, Step, Node>> ways;
  for_each_way(name, [&](const MatchState& state, const Step& step, Node position) {
    ways.emplace_back(&state, step, position);
    return policy_ == Policy::Exhaustive;
  });
  if (ways.empty()) return false;
  if (ways.size() == 1 && states_.size() == 1) {  // In place: a large seen set is not copied.
    take(*model_, states_.front(), std::get<Step>(ways.front()), std::get<Node>(ways.front()));
    return true;
  }
  std::vector<MatchState> after;
  for (const auto& [state, step, position] : ways)
    take(*model_, after.emplace_back(*state), step, position);
  states_ = std::move(after);
  normalise();
  return true;
}

bool Matcher::allows(Symbol name) const {
  bool found = false;
  for_each_way(name, [&](const MatchState&, const Step&, Node) { return !(found = true); });
  return found;
}

bool Matcher::resists_exclusion(Symbol name) const {
  bool found = false;
  for_each_way(name, [&](const MatchState&, const Step&, Node position) {
    const Glushkov::Facts& token = (*model_)[position];
    found = !token.nullable() && model_->kind(token.parent) != Particle::Kind::Choice;
    return false;
  });
  return found;
}

bool Matcher::is_complete() const {
  return std::ranges::any_of(states_, [&](const MatchState& state) {
    return model_->walk(state.at, [&](const Step& step) { return can_pass(*model_, state, step); });
  });
}

Word Matcher::expected(std::size_t most) const {
  std::vector<Node> positions;
  std::set<Symbol> seen;
  for_each_way(std::nullopt, [&](const MatchState&, const Step&, Node position) {
    if (seen.insert(model_->symbol(position)).second) positions.push_back(position);
    return positions.size() < most;
  });
  std::ranges::sort(positions);
  Word names;
  for (const Node position : positions) names.push_back(model_->symbol(position));
  return names;
}

std::optional<Symbol> Matcher::required() const {
  if (states_.size() > 1) return std::nullopt;
  const MatchState& state = states_.front();
  std::optional<Symbol> found;
  model_->walk(state.at, [&](const Step& step) {
    if (step.kind == Step::Kind::Enter ||
        (step.kind == Step::Kind::NextInSequence && !(*model_)[step.from].ends_parent)) {
      found = required_in(*model_, step.begin, step.end);
    }
    return can_pass(*model_, state, step);
  });
  return found;
}

Word Matcher::completion() const {
  std::optional<Word> best;
  for (const MatchState& state : states_) {
    Word word = completion_of(*model_, state);
    if (!best || word.size() < best->size()) best = std::move(word);
  }
  return best.value_or(Word{});
}

void Matcher::for_each_move(const MoveVisitor& visit) const {
  for_each_way(std::nullopt, [&](const MatchState& state, const Step& step, Node position) {
    MatchState after = state;
    take(*model_, after, step, position);
    return visit(position, std::move(after));
  });
}

void Matcher::join(const Matcher& other) {
  states_.insert(states_.end(), other.states_.begin(), other.states_.end());
  policy_ = Policy::Exhaustive;
  normalise();
}

void Matcher::normalise() {
  std::sort(states_.begin(), states_.end());
  states_.erase(std::unique(states_.begin(), states_.end()), states_.end());
}

}  // namespace dtdcheck::core
