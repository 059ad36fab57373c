#include "validate/matchers.hpp"

#include <algorithm>

namespace dtdcheck::core {

const ElementRule& Matchers::prepare(Symbol symbol) {
  if (index_of(symbol) >= rules_.size()) symbol = kText;
  ElementRule& rule = rules_[index_of(symbol)];
  if (rule.element != nullptr) return rule;
  const Element& element = (*dtd_)[symbol];
  rule.name = element.name();
  rule.element = &element;
  rule.content = element.content;
  if (!element.model) {
    rule.start = LazyDfa::State::Anything;
  } else if (element.model->glushkov().seen_size() == 0) {
    rule.start = dfa.intern(Progress(element.model->glushkov()));
  }
  rule.is_plain = element.is_declared && rule.start != LazyDfa::State::None &&
                  element.inclusions.empty() && element.exclusions.empty();
  rule.needs_attributes = element.attributes.required > 0 || !element.attributes.watched.empty();
  return rule;
}

LazyDfa Matchers::start_afresh() {
  LazyDfa old = std::exchange(dfa, LazyDfa());
  for (ElementRule& rule : rules_) {
    if (rule.start > LazyDfa::State::Anything) rule.start = dfa.intern(old.progress(rule.start));
  }
  return old;
}

Matchers& Workspace::matchers_for(const std::shared_ptr<const Dtd>& dtd) {
  constexpr std::size_t kKept = 4;
  auto known =
      std::ranges::find(recent_, dtd.get(), [](const auto& matchers) { return &matchers->dtd(); });
  if (known == recent_.end()) {
    if (recent_.size() == kKept) recent_.pop_back();
    known = recent_.insert(recent_.end(), std::make_unique<Matchers>(dtd));
  }
  std::rotate(recent_.begin(), known, known + 1);
  return *recent_.front();
}

}  // namespace dtdcheck::core
