// Checks a stream of tags, attributes and text against a DTD. Every reader drives this.
#pragma once

#include "load/document_type.hpp"
#include "validate/attribute_checker.hpp"
#include "validate/content_faults.hpp"

namespace dtdcheck::core {

/// What a reference to an XML entity counts as, apart from what is read inside it.
constexpr TextKind kind_of_text(Entity::Holds holds) {
  if (holds == Entity::Holds::Text) return TextKind::Characters;
  return holds == Entity::Holds::Space ? TextKind::Blank : TextKind::Markup;
}

class Validator {
 public:
  /// `automata` must be those of `type.dtd`.
  Validator(const DocumentType& type, DtdAutomata& automata, const Limits& limits,
            Diagnostics& found);

  /// For a start tag, before its attributes. `symbol` is from `names`.
  void start_element(Symbol symbol, Span tag);
  /// Takes a child, or text, where the top element's model or an inclusion allows it.
  bool accept(Symbol symbol) {
    const std::size_t level = open.depth();
    if (level == 0) return accept_root(symbol);
    return !open.is_excluded(symbol, level) &&
           (open.step(symbol) || open.is_included(symbol, level));
  }
  void end_element(const Span& tag) {
    if (!open.try_close()) end_slowly(tag);
  }
  /// For XML, where a model that has text at all has it anywhere.
  void text(TextKind kind, Span where);
  /// At the end of the document.
  void finish() const { attributes.ids().report_unknown(reporter.found); }

  /// Without a usable DTD, elements are only stacked.
  [[nodiscard]] bool is_checking() const { return is_checking_; }
  [[nodiscard]] bool has_seen_root() const { return has_seen_root_; }
  [[nodiscard]] std::optional<Symbol> root() const { return root_; }

  Reporter reporter;
  Vocabulary names;
  OpenElements open;
  AttributeChecker attributes;
  ContentFaults faults;

 private:
  bool accept_root(Symbol symbol);
  void end_slowly(Span tag);

  bool is_checking_;
  bool is_standalone_;
  bool has_seen_root_ = false;
  std::optional<Symbol> root_;
  std::set<Symbol> spaced_elements_;  // Those already reported for white space.
};

}  // namespace dtdcheck::core
