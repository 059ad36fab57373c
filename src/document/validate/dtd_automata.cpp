#include "document/validate/dtd_automata.hpp"

#include <algorithm>

namespace dtdcheck::core {

namespace {

/// `(#PCDATA)`, or a repeated choice of text and names.
bool is_free_mixture(const Particle& model) {
  if (model.is_name()) return model.symbol == kText;
  if (model.members.size() == 1) return is_free_mixture(model.members.front());
  return model.kind == Particle::Kind::Choice && repeats(model.occurrence) &&
         std::ranges::all_of(model.members, &Particle::is_name) && mentions(model, kText);
}

}  // namespace

const CompiledElement& DtdAutomata::prepare(Symbol symbol) {
  if (index_of(symbol) >= elements_.size()) symbol = kText;
  CompiledElement& compiled = elements_[index_of(symbol)];
  if (compiled.element != nullptr) return compiled;
  const Element& element = (*dtd_)[symbol];
  compiled.name = symbol == kText ? "\x01" : element.name();  // XML has no such character.
  compiled.element = &element;
  compiled.symbol = symbol;
  compiled.content = element.content;
  if (!element.model) {
    compiled.start = LazyDfa::State::Anything;
  } else if (element.model->glushkov().seen_size() == 0) {
    compiled.start = dfa.intern(Matcher(element.model->glushkov()));
  }
  compiled.is_plain = element.is_declared && compiled.start != LazyDfa::State::None &&
                      element.inclusions.empty() && element.exclusions.empty();
  compiled.may_omit_end =
      !element.is_declared || (dtd_->dialect->omits_tags && element.may_omit_end);
  compiled.ignores_text = element.model && is_free_mixture(element.model->tree());
  compiled.needs_attributes =
      element.attributes.required > 0 || !element.attributes.checked_when_absent.empty();
  return compiled;
}

repair::ContentAutomaton& DtdAutomata::content() {
  constexpr std::size_t kLarge = 200'000;
  return content_ && content_->size() < kLarge ? *content_ : content_.emplace(dtd_.get());
}

LazyDfa DtdAutomata::start_afresh() {
  LazyDfa old = std::exchange(dfa, LazyDfa());
  recent_starts_.fill({});
  for (CompiledElement& compiled : elements_) {
    if (LazyDfa::is_in_model(compiled.start))
      compiled.start = dfa.intern(old.matcher(compiled.start));
  }
  return old;
}

DtdAutomata& AutomataCache::automata_for(const std::shared_ptr<const Dtd>& dtd) {
  constexpr std::size_t kKept = 4;
  auto known =
      std::ranges::find(recent_, dtd.get(), [](const auto& automata) { return &automata->dtd(); });
  if (known == recent_.end()) {
    if (recent_.size() == kKept) recent_.pop_back();
    known = recent_.insert(recent_.end(), std::make_unique<DtdAutomata>(dtd));
  }
  std::rotate(recent_.begin(), known, known + 1);
  return *recent_.front();
}

}  // namespace dtdcheck::core
