// The stack of open elements, each with its place in its content model.
#pragma once

#include <optional>
#include <vector>

#include "base/text/limits.hpp"
#include "document/validate/dtd_automata.hpp"
#include "document/validate/sibling_counts.hpp"

namespace dtdcheck::core {

struct OpenElement {
  const CompiledElement* compiled = nullptr;
  LazyDfa::State state = LazyDfa::State::Anything;
  Symbol symbol{};
  Span tag;
  Symbol stray = kText;  ///< A child that came out of place, and so is not reported as missing.
  ContentKind content = ContentKind::Any;
  bool has_text_error = false;  ///< Since the last child that fitted.
  bool has_content_error = false;
  bool is_implied = false;  ///< Its start tag was left out.
};

class OpenElements {
 public:
  OpenElements(DtdAutomata& automata, const Limits& limits);
  OpenElements(const OpenElements&) = delete;
  OpenElements& operator=(const OpenElements&) = delete;
  ~OpenElements() = default;

  /// Level 0 is the document, which holds the root.
  [[nodiscard]] std::size_t depth() const {
    return static_cast<std::size_t>(top_ - frames_.data());
  }
  [[nodiscard]] OpenElement& top() const { return *top_; }
  [[nodiscard]] const OpenElement& at(std::size_t level) const { return frames_[level]; }

  /// The common case, in a few instructions: a step that was taken before, into a plain element.
  /// Ignores exclusions. If it returns false, nothing has changed.
  [[gnu::always_inline]] bool try_open(Symbol symbol, const Span& tag) {
    const LazyDfa::State next = automata_.dfa.known_step(top_->state, symbol);
    if (next == LazyDfa::State::None || top_ == last_) [[unlikely]]
      return false;
    const CompiledElement& compiled =
        automata_.known_element(symbol);  // A model names it, so the DTD has it.
    if (!compiled.is_plain) [[unlikely]]
      return false;
    top_->state = next;
    top_->has_text_error = false;
    enter(compiled, symbol, tag);
    return true;
  }
  /// The commonest case of all, in one probe: this name has opened a plain element in this state.
  [[gnu::always_inline]] bool try_open_again(const NameKey& name, const Span& tag) {
    const RecentStart& recent = automata_.recent_start(top_->state, name);
    if (!recent.is_for(top_->state, name) || top_ == last_) [[unlikely]]
      return false;
    top_->state = recent.to;
    top_->has_text_error = false;
    enter(*recent.element, recent.element->symbol, tag);
    return true;
  }
  [[nodiscard, gnu::always_inline]] bool has_opened(const NameKey& name) const {
    return automata_.recent_start(top_->state, name).is_for(top_->state, name);
  }
  bool try_open_and_remember(Symbol symbol, const NameKey& name, const Span& tag) {
    const LazyDfa::State from = top_->state;
    if (!try_open(symbol, tag)) return false;
    if (name.name.size() < NameKey::kInline)
      automata_.recent_start(from, name) = {name.low, name.high, from, (top_ - 1)->state,
                                            top_->compiled};
    return true;
  }
  bool try_close() {
    if (!LazyDfa::is_final(top_->state) || !top_->compiled->is_plain) [[unlikely]]
      return false;
    --top_;
    return true;
  }

  /// The next most common in SGML: how many elements end because they are complete, may omit their
  /// end tags and have refused this child before, in one that has taken it. 0 in any other case.
  [[nodiscard, gnu::always_inline]] std::size_t known_ends_before(Symbol symbol) const {
    const OpenElement* frame = top_;
    while (LazyDfa::is_final(frame->state) && frame->compiled->may_omit_end &&
           automata_.dfa.has_refused(frame->state, symbol))
      --frame;
    const bool is_taken = automata_.dfa.known_step(frame->state, symbol) != LazyDfa::State::None;
    return is_taken && !is_anywhere(included_from_, symbol) ? static_cast<std::size_t>(top_ - frame)
                                                            : 0;
  }

  /// Takes a child, or text, in the top element's model. If it cannot, nothing changes.
  bool step(Symbol symbol) {
    const LazyDfa::State next = automata_.dfa.known_step(top_->state, symbol);
    if (next == LazyDfa::State::None) return step_slowly(symbol);
    top_->state = next;
    return true;
  }
  void push(Symbol symbol, const Span& tag);
  void pop() {
    if (!top_->compiled->is_plain) withdraw_top();
    --top_;
  }

  [[nodiscard]] bool allows(std::size_t level, Symbol symbol) const;
  [[nodiscard]] bool is_complete(std::size_t level) const {
    return at(level).state == LazyDfa::State::None ? delegate(level).is_complete()
                                                   : LazyDfa::is_final(at(level).state);
  }
  /// Nothing for an element without a model.
  [[nodiscard]] std::optional<Matcher> matcher(std::size_t level) const;
  /// The one element that must come next, if the model leaves no choice.
  [[nodiscard]] std::optional<Symbol> required(std::size_t level) const {
    return at(level).state == LazyDfa::State::None ? delegate(level).required()
                                                   : automata_.dfa.required(at(level).state);
  }
  /// For an element with a model, which need not be open.
  [[nodiscard]] bool can_start_with(const Element& element, Symbol first) const;
  void set_matcher(const Matcher& matcher);
  /// What this element lacks at its end is not reported.
  void excuse(std::size_t level) { frames_[level].has_content_error = true; }
  /// The rest of the top element's content is not checked.
  void give_up();

  /// Whether an element at or below `level` includes, or excludes, this one.
  [[nodiscard]] bool is_included(Symbol symbol, std::size_t level) const {
    return applies(included_from_, symbol, level);
  }
  [[nodiscard]] bool is_excluded(Symbol symbol, std::size_t level) const {
    return applies(excluded_from_, symbol, level);
  }
  [[nodiscard]] bool is_excluded(Symbol symbol) const {
    return is_anywhere(excluded_from_, symbol);
  }
  [[nodiscard]] const OpenElement& excluder(Symbol symbol) const {
    return at(excluded_from_[index_of(symbol)]);
  }

  std::optional<SiblingCounts> siblings;  ///< Only if paths are wanted.

 private:
  using Levels =
      std::vector<std::size_t>;  // By symbol: the outermost level that lists it, or npos.

  static bool applies(const Levels& levels, Symbol symbol, std::size_t level) {
    return index_of(symbol) < levels.size() && levels[index_of(symbol)] <= level;
  }
  static bool is_anywhere(const Levels& levels, Symbol symbol) {
    return index_of(symbol) < levels.size() && levels[index_of(symbol)] != npos;
  }
  // Field by field: building a frame and copying it stalls the processor on every tag.
  void enter(const CompiledElement& compiled, Symbol symbol, const Span& tag) {
    OpenElement& frame = *++top_;
    frame.compiled = &compiled;
    frame.state = compiled.start;
    frame.symbol = symbol;
    frame.tag.assign(tag);
    frame.stray = kText;
    frame.content = compiled.content;
    frame.has_text_error = frame.has_content_error = frame.is_implied = false;
    if (siblings) [[unlikely]]
      count_sibling();
  }
  [[gnu::noinline]] void count_sibling() { siblings->enter(depth(), top_->symbol); }
  bool step_slowly(Symbol symbol);
  void withdraw_top();
  [[nodiscard]] const Matcher& delegate(std::size_t level) const;
  void bound_memory();
  void make_room(Span tag);

  DtdAutomata& automata_;
  const Limits& limits_;
  std::vector<OpenElement> frames_;
  OpenElement* top_;
  OpenElement* last_;
  std::vector<std::pair<std::size_t, Matcher>> delegates_;  // By level, for models with &.
  Levels included_from_;
  Levels excluded_from_;
  std::size_t memory_bound_;
};

}  // namespace dtdcheck::core
