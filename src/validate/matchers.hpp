// What one thread has worked out about a DTD while validating, kept from document to document.
#pragma once

#include <memory>
#include <vector>

#include "dtd/dtd.hpp"
#include "model/lazy_dfa.hpp"

namespace dtdcheck::core {

/// All that a tag needs, in one cache line.
struct ElementRule {
  NameKey name{std::string_view()};
  const Element* element = nullptr;  ///< Null until its first use.
  /// None for a model with &, which is matched by a Progress instead.
  LazyDfa::State start = LazyDfa::State::None;
  ContentKind content = ContentKind::Any;
  bool is_plain = false;          ///< Declared, with a DFA, and without inclusions or exclusions.
  bool needs_attributes = false;  ///< A tag without any still has something to check.
};

class Matchers {
 public:
  explicit Matchers(std::shared_ptr<const Dtd> dtd)
      : dtd_(std::move(dtd)), rules_(dtd_->elements.size()) {}

  [[nodiscard]] const Dtd& dtd() const { return *dtd_; }
  /// Its `is_plain` is false until prepare() has been called.
  [[nodiscard]] const ElementRule& known_rule(Symbol symbol) const {
    return rules_[index_of(symbol)];
  }
  /// A symbol that the DTD does not have gets a rule that allows anything.
  const ElementRule& prepare(Symbol symbol);
  /// Forgets every state, and returns the automaton that knew them.
  LazyDfa start_afresh();

  LazyDfa dfa;

 private:
  std::shared_ptr<const Dtd> dtd_;
  std::vector<ElementRule> rules_;
};

/// The matchers of the DTDs that a thread used last.
class Workspace {
 public:
  Matchers& matchers_for(const std::shared_ptr<const Dtd>& dtd);

 private:
  std::vector<std::unique_ptr<Matchers>> recent_;
};

}  // namespace dtdcheck::core
