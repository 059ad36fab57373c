// What one thread has worked out about a DTD while validating, kept from document to document.
#pragma once

#include <memory>
#include <vector>

#include "dtd/dtd.hpp"
#include "model/lazy_dfa.hpp"
#include "syntax/content_automaton.hpp"

namespace dtdcheck::core {

/// All that a tag needs, in one cache line.
struct CompiledElement {
  NameKey name{std::string_view()};
  const Element* element = nullptr;  ///< Null until its first use.
  /// None for a model with &, which is matched by a Matcher instead.
  LazyDfa::State start = LazyDfa::State::None;
  ContentKind content = ContentKind::Any;
  bool is_plain = false;  ///< Declared, with a DFA, and without inclusions or exclusions.
  bool may_omit_end = false;
  bool ignores_text = false;      ///< Text may come anywhere, and changes nothing.
  bool needs_attributes = false;  ///< A tag without any still has something to check.
};

class DtdAutomata {
 public:
  explicit DtdAutomata(std::shared_ptr<const Dtd> dtd)
      : dtd_(std::move(dtd)), elements_(dtd_->elements.size()) {}

  [[nodiscard]] const Dtd& dtd() const { return *dtd_; }
  /// Its `is_plain` is false until prepare() has been called.
  [[nodiscard]] const CompiledElement& known_element(Symbol symbol) const {
    return elements_[index_of(symbol)];
  }
  /// A symbol that the DTD does not have gets a rule that allows anything.
  const CompiledElement& prepare(Symbol symbol);
  /// Forgets every state, and returns the automaton that knew them.
  LazyDfa start_afresh();

  /// For repairs. It starts afresh if it has grown large.
  syntax::ContentAutomaton& content();

  LazyDfa dfa;

 private:
  std::shared_ptr<const Dtd> dtd_;
  std::vector<CompiledElement> elements_;
  std::optional<syntax::ContentAutomaton> content_;
};

/// The automata of the DTDs that a thread used last.
class Workspace {
 public:
  DtdAutomata& automata_for(const std::shared_ptr<const Dtd>& dtd);

 private:
  std::vector<std::unique_ptr<DtdAutomata>> recent_;
};

}  // namespace dtdcheck::core
