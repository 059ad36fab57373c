#include "document/validate/open_elements.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

using State = LazyDfa::State;

constexpr std::size_t kDfaBytesPerAllowedState = 10'000;

}  // namespace

OpenElements::OpenElements(DtdAutomata& automata, const Limits& limits)
    : automata_(automata),
      limits_(limits),
      frames_(1),
      top_(frames_.data()),
      last_(top_),
      memory_bound_(limits.states * kDfaBytesPerAllowedState) {
  top_->compiled = &automata.prepare(kText);
  top_->content = ContentKind::Elements;
  if (automata.dtd().dialect->is_xml()) return;
  included_from_.assign(automata.dtd().elements.size(), npos);
  excluded_from_ = included_from_;
}

void OpenElements::make_room(Span tag) {
  const std::size_t level = depth();
  enforce(limits_, &Limits::element_depth, level + 1, tag);
  frames_.resize(std::min(2 * level + 32, limits_.element_depth) + 1);
  top_ = &frames_[level];
  last_ = &frames_.back();
}

void OpenElements::push(Symbol symbol, const Span& tag) {
  if (top_ == last_) make_room(tag);
  const CompiledElement& compiled = automata_.prepare(symbol);
  enter(compiled, symbol, tag);
  if (compiled.is_plain) return;
  const Element& element = *compiled.element;
  if (compiled.start == State::None)
    delegates_.emplace_back(depth(), Matcher(element.model->glushkov(), element.model->policy()));
  for (const Symbol name : element.inclusions)
    included_from_[index_of(name)] = std::min(included_from_[index_of(name)], depth());
  for (const Symbol name : element.exclusions)
    excluded_from_[index_of(name)] = std::min(excluded_from_[index_of(name)], depth());
}

void OpenElements::withdraw_top() {
  const std::size_t level = depth();
  if (!delegates_.empty() && delegates_.back().first == level) delegates_.pop_back();
  const auto withdraw = [&](const Word& names, Levels& levels) {
    for (const Symbol name : names) {
      if (levels[index_of(name)] == level) levels[index_of(name)] = npos;
    }
  };
  withdraw(top_->compiled->element->inclusions, included_from_);
  withdraw(top_->compiled->element->exclusions, excluded_from_);
}

const Matcher& OpenElements::delegate(std::size_t level) const {
  return std::ranges::lower_bound(delegates_, level, {}, &std::pair<std::size_t, Matcher>::first)
      ->second;
}

bool OpenElements::step_slowly(Symbol symbol) {
  if (top_->state == State::Anything) return allows(depth(), symbol);
  if (top_->state == State::None) {
    Matcher& matcher = delegates_.back().second;
    const bool moved = matcher.step(symbol);
    enforce(limits_, &Limits::states, matcher.states().size(), top_->tag);
    return moved;
  }
  const State next = automata_.dfa.step(top_->state, symbol);
  if (next != State::None) top_->state = next;
  bound_memory();
  return next != State::None;
}

void OpenElements::bound_memory() {
  if (automata_.dfa.memory() <= memory_bound_) return;
  const LazyDfa old = automata_.start_afresh();
  for (OpenElement& frame : std::span(frames_).first(depth() + 1)) {
    if (LazyDfa::is_in_model(frame.state))
      frame.state = automata_.dfa.intern(old.matcher(frame.state));
  }
  // What is still needed must not count, or every step would start afresh.
  memory_bound_ =
      std::max(memory_bound_, 2 * automata_.dfa.memory() + depth() * sizeof(OpenElement));
}

bool OpenElements::allows(std::size_t level, Symbol symbol) const {
  const OpenElement& frame = at(level);
  if (frame.state == State::None) return delegate(level).allows(symbol);
  if (frame.state != State::Anything) return automata_.dfa.step(frame.state, symbol) != State::None;
  return frame.content == ContentKind::Any || (symbol == kText && is_character_data(frame.content));
}

std::optional<Matcher> OpenElements::matcher(std::size_t level) const {
  const State state = at(level).state;
  if (state == State::Anything) return std::nullopt;
  return state == State::None ? delegate(level) : automata_.dfa.matcher(state);
}

bool OpenElements::can_start_with(const Element& element, Symbol first) const {
  const State start = automata_.prepare(element.symbol).start;
  return start == State::None ? Matcher(element.model->glushkov()).allows(first)
                              : automata_.dfa.step(start, first) != State::None;
}

void OpenElements::set_matcher(const Matcher& matcher) {
  if (top_->state == State::None) {
    delegates_.back().second = matcher;
  } else {
    top_->state = automata_.dfa.intern(matcher);
    bound_memory();
  }
}

void OpenElements::give_up() {
  top_->state = State::Anything;
  top_->content = ContentKind::Any;
}

}  // namespace dtdcheck::core
