#include "model/progress.hpp"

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

bool has_seen(const Glushkov& model, const Reading& reading, Node member) {
  return (reading.seen[seen_word(model, member)] & seen_bit(model, member)) != 0;
}

/// Whether the way up is open past this step: an & group is left only when it is complete.
bool can_pass(const Glushkov& model, const Reading& reading, const Step& step) {
  if (step.kind != Step::Kind::OtherMember) return true;
  const Glushkov::Facts& group = model[model[step.from].parent];
  return reading.seen[group.slot] == group.required;
}

bool can_take(const Glushkov& model, const Reading& reading, const Step& step, Node position) {
  if (model[position].begins_depth > step.depth) return false;
  return step.kind != Step::Kind::OtherMember ||
         !has_seen(model, reading, model.member_holding(model[step.from].parent, position));
}

void take(const Glushkov& model, Reading& reading, const Step& step, Node position) {
  if (!reading.seen.empty()) {
    for (Node left = reading.at; left != step.from;) {
      left = model[left].parent;
      if (model.kind(left) != Particle::Kind::All) continue;
      std::fill_n(reading.seen.begin() + model[left].slot,
                  2 + model[left].particle->members.size() / 32, 0);
    }
    const std::uint32_t top = step.kind == Step::Kind::OtherMember ? step.depth : step.depth + 1;
    for (Node member = position; model[member].depth >= top; member = model[member].parent) {
      if (model.kind(model[member].parent) != Particle::Kind::All) continue;
      reading.seen[seen_word(model, member)] |= seen_bit(model, member);
      if (!model[member].nullable()) ++reading.seen[model[model[member].parent].slot];
    }
  }
  reading.at = model[position].state;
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

Word completion_of(const Glushkov& model, const Reading& reading) {
  Word word;
  if (reading.at == kBeforeContent) {
    model.append_shortest(kRoot, word);
    return word;
  }
  for (Node at = reading.at; at != kRoot; at = model[at].parent) {
    const Particle::Kind kind = model.kind(model[at].parent);
    model.for_each_member(model[at].parent, [&](Node member) {
      if (kind == Particle::Kind::Sequence
              ? member > at
              : kind == Particle::Kind::All && !has_seen(model, reading, member)) {
        model.append_shortest(member, word);
      }
    });
  }
  return word;
}

}  // namespace

Progress::Progress(const Glushkov& model, Policy policy)
    : model_(&model),
      policy_(policy),
      readings_{{kBeforeContent, std::vector<std::uint32_t>(model.seen_size())}} {}

Progress::Progress(const Glushkov& model, std::vector<Reading> readings)
    : model_(&model), readings_(std::move(readings)) {
  normalise();
}

template <class Visit>
void Progress::for_each_way(std::optional<Symbol> name, Visit&& visit) const {
  // Readings are in the model's order, so a range that ends like an earlier one lies inside it.
  const bool share_steps = readings_.size() > 1 && model_->seen_size() == 0;
  std::set<std::tuple<Step::Kind, Node, std::uint32_t>> taken;
  bool wanted = true;
  for (const Reading& reading : readings_) {
    model_->walk(reading.at, [&](const Step& step) {
      if (share_steps && !taken.emplace(step.kind, step.end, step.depth).second) return false;
      wanted = for_each_position(*model_, step, name, [&](Node position) {
        return !can_take(*model_, reading, step, position) || visit(reading, step, position);
      });
      return wanted && can_pass(*model_, reading, step);
    });
    if (!wanted) return;
  }
}

bool Progress::step(Symbol name) {
  std::vector<std::tuple<const Reading*, Step, Node>> ways;
  for_each_way(name, [&](const Reading& reading, const Step& step, Node position) {
    ways.emplace_back(&reading, step, position);
    return policy_ == Policy::EveryReading;
  });
  if (ways.empty()) return false;
  if (ways.size() == 1 && readings_.size() == 1) {  // In place: a large seen set is not copied.
    take(*model_, readings_.front(), std::get<Step>(ways.front()), std::get<Node>(ways.front()));
    return true;
  }
  std::vector<Reading> after;
  for (const auto& [reading, step, position] : ways)
    take(*model_, after.emplace_back(*reading), step, position);
  readings_ = std::move(after);
  normalise();
  return true;
}

bool Progress::allows(Symbol name) const {
  bool found = false;
  for_each_way(name, [&](const Reading&, const Step&, Node) { return !(found = true); });
  return found;
}

bool Progress::resists_exclusion(Symbol name) const {
  bool found = false;
  for_each_way(name, [&](const Reading&, const Step&, Node position) {
    const Glushkov::Facts& token = (*model_)[position];
    found = !token.nullable() && model_->kind(token.parent) != Particle::Kind::Choice;
    return false;
  });
  return found;
}

bool Progress::is_complete() const {
  return std::ranges::any_of(readings_, [&](const Reading& reading) {
    return model_->walk(reading.at,
                        [&](const Step& step) { return can_pass(*model_, reading, step); });
  });
}

Word Progress::expected(std::size_t most) const {
  std::vector<Node> positions;
  std::set<Symbol> seen;
  for_each_way(std::nullopt, [&](const Reading&, const Step&, Node position) {
    if (seen.insert(model_->symbol(position)).second) positions.push_back(position);
    return positions.size() < most;
  });
  std::ranges::sort(positions);
  Word names;
  for (const Node position : positions) names.push_back(model_->symbol(position));
  return names;
}

std::optional<Symbol> Progress::required() const {
  if (readings_.size() > 1) return std::nullopt;
  const Reading& reading = readings_.front();
  std::optional<Symbol> found;
  model_->walk(reading.at, [&](const Step& step) {
    if (step.kind == Step::Kind::Enter ||
        (step.kind == Step::Kind::NextInSequence && !(*model_)[step.from].ends_parent)) {
      found = required_in(*model_, step.begin, step.end);
    }
    return can_pass(*model_, reading, step);
  });
  return found;
}

Word Progress::completion() const {
  std::optional<Word> best;
  for (const Reading& reading : readings_) {
    Word word = completion_of(*model_, reading);
    if (!best || word.size() < best->size()) best = std::move(word);
  }
  return best.value_or(Word{});
}

void Progress::for_each_move(const MoveVisitor& visit) const {
  for_each_way(std::nullopt, [&](const Reading& reading, const Step& step, Node position) {
    Reading after = reading;
    take(*model_, after, step, position);
    return visit(position, std::move(after));
  });
}

void Progress::join(const Progress& other) {
  readings_.insert(readings_.end(), other.readings_.begin(), other.readings_.end());
  policy_ = Policy::EveryReading;
  normalise();
}

void Progress::normalise() {
  std::sort(readings_.begin(), readings_.end());
  readings_.erase(std::unique(readings_.begin(), readings_.end()), readings_.end());
}

}  // namespace dtdcheck::core
