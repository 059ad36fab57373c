// Saying what is wrong with an element's content, and choosing where its model goes on from.
//
// One mistake should give one error. After a child that does not fit, the model goes on from every
// place that a single mistake would explain: the child was extra, it stood for another, or what
// comes before it was left out. That choice is made whether or not the error is shown, so that the
// count of errors does not depend on `--max-errors`.
#pragma once

#include "document/validate/open_elements.hpp"
#include "document/validate/reporter.hpp"
#include "document/validate/vocabulary.hpp"
#include "syntax/events.hpp"

namespace dtdcheck::core {

class ContentErrors {
 public:
  ContentErrors(OpenElements& open, const Vocabulary& names, const Reporter& reporter)
      : open_(open), names_(names), reporter_(reporter) {}

  void undeclared(Symbol child, Span tag);
  void unexpected(Symbol child, Span tag);
  void unexpected_text(TextKind kind, Span text);
  /// The top element ends, at `end`, before its model does.
  void incomplete(Span end);
  /// Takes back the errors in the content of the open elements, which a missing end tag may
  /// explain.
  void retract_open();

 private:
  [[nodiscard]] std::string expectation(const Matcher& matcher) const;
  [[nodiscard]] std::string any_of(const Word& names) const;
  [[nodiscard]] std::string parent() const { return names_.tag(open_.top().symbol); }
  [[nodiscard]] std::optional<Symbol> likely_meant(Symbol child, const Word& expected) const;
  [[nodiscard]] Diagnostic misplaced(Symbol child, Span tag) const;
  [[nodiscard]] Diagnostic misplaced_text(TextKind kind, Span text, const Matcher& matcher) const;
  void explain_misplaced(Diagnostic& error, const Matcher& matcher, Symbol child) const;
  void recover(const Matcher& matcher, std::optional<Symbol> child);
  /// For an error in the top element's content, which may be taken back. Its message may not be
  /// wanted.
  void report_misplaced(Rule rule, const std::function<Diagnostic()>& describe);
  void report(Diagnostic error) const;
  /// Whether the user passes over stray text in the open element.
  [[nodiscard]] bool ignores_text() const;

  OpenElements& open_;
  const Vocabulary& names_;
  const Reporter& reporter_;
  struct Errors {
    Span tag;
    std::size_t count = 0;
    std::vector<Span> places{};  // Of those that were not dropped.
  };
  std::vector<Errors> errors_;  // By level: those in the content of the last element to have any.
};

}  // namespace dtdcheck::core
