// Gathers one markup declaration from the entity stack, with its parameter entities expanded, so
// that the grammar sees plain text.
#include <fmt/format.h>

#include "dtd/subset/entity_stack.hpp"

namespace dtdcheck::core {
namespace {

class Collector {
 public:
  Collector(DtdBuilder& builder, EntityStack& stack)
      : builder_(builder),
        stack_(stack),
        start_(stack.here(2)),
        first_use_(stack.top().use),
        first_depth_(stack.depth()),
        is_element_(starts_ignoring_case(stack.rest(), "<!ELEMENT")) {}

  CollectedDeclaration collect() {
    for (std::size_t from = 2;; from = 0) {
      const std::size_t end = scan(from);
      const char stop = peek(stack_.rest(), end);
      if (stop == '>' || stop == '<') return finish(end, stop);
      if (stop == '%') {
        take(end);
        enter();
      } else if (stack_.depth() > first_depth_ || !stack_.top().between_declarations) {
        take(end);
        stack_.pop();
        pad();
      } else {
        return finish(end, stop);
      }
    }
  }

 private:
  /// To the next `>`, `<` or reference outside literals and comments, or to the frame's end.
  std::size_t scan(std::size_t at) {
    const std::string_view text = stack_.rest();
    for (; (at = next_significant(text, at)) < text.size(); ++at) {
      const char c = text[at];
      if (c == '>' || c == '<' || (c == '%' && starts_reference(text, at))) return at;
      if (is_quote(c) && !is_element_) {
        at = close(text.substr(at, 1), at);
      } else if (c == '-' && starts_comment(text, at)) {
        at = close("--", at);
      } else if (c == '(' || c == ')') {
        track_group(stack_.top().rest.part(at, 1));
      }
    }
    return text.size();
  }

  [[nodiscard]] std::size_t next_significant(std::string_view text, std::size_t at) const {
    return builder_.dialect().is_xml()
               ? find_any<'<', '>', '%', '"', '\'', '(', ')'>(text, at)
               : find_any<'<', '>', '%', '"', '\'', '(', ')', '-'>(text, at);
  }

  /// In `<!ENTITY %name "...">` it is a space that is missing, which the grammar says.
  [[nodiscard]] bool starts_reference(std::string_view text, std::size_t at) const {
    if (peek(text, at + 1) == '%')
      return !read_reference(text.substr(at), builder_.dialect()).name.empty();
    const std::size_t name = builder_.naming().name_at(text, at + 1).size();
    return name > 0 && (peek(text, at + 1 + name) == ';' || !builder_.dialect().is_xml() ||
                        !text.starts_with("<!ENTITY") ||
                        skip_space(text, std::string_view("<!ENTITY").size()) != at);
  }

  [[nodiscard]] bool starts_comment(std::string_view text, std::size_t at) const {
    return peek(text, at + 1) == '-' && groups_.empty() &&
           (at == 0 || !builder_.naming().is_token(text.substr(at - 1, 1)));
  }

  /// The last byte of the literal or comment that opens at `at`. It must close in the same entity.
  std::size_t close(std::string_view delimiter, std::size_t at) {
    const std::size_t end = stack_.rest().find(delimiter, at + delimiter.size());
    if (end != npos) return end + delimiter.size() - 1;
    if (stack_.depth() > first_depth_) {
      damage({Rule::SyntaxError, stack_.top().rest.part(at, delimiter.size()),
              "this is not closed before its entity ends"});
    }
    return stack_.rest().size() - 1;
  }

  void track_group(Span bracket) {
    if (bracket.text() == "(") {
      enforce(builder_.limits, &Limits::group_depth, groups_.size() + 1, bracket);
      groups_.emplace_back(bracket, stack_.top().use);
    } else if (!groups_.empty()) {
      if (is_element_ && groups_.back().second != stack_.top().use)
        report_bad_nesting(builder_, "group", groups_.back().first, bracket);
      groups_.pop_back();
    }
  }

  void take(std::size_t length) {
    if (expanded_ == nullptr) expanded_ = &builder_.start_text();
    expanded_->append(stack_.here(length).text(), stack_.here(length), stack_.top().use);
    enforce(builder_.limits, &Limits::token_length, expanded_->text.size(), start_);
    stack_.advance(length);
  }

  // An entity's text is set off by spaces (XML 1.0, 4.4.8).
  void pad() { expanded_->text += ' '; }

  void enter() {
    pad();
    const Result<EntityStack::Entry> entry = stack_.enter(false);
    if (!entry) damage(entry.error());
    if (entry == EntityStack::Entry::Undeclared) is_damaged_ = true;
  }

  void damage(Diagnostic why) {
    if (!is_damaged_) builder_.diagnostics().add(std::move(why));
    is_damaged_ = true;
  }

  CollectedDeclaration finish(std::size_t end, char stop) {
    if (stop == '>' && stack_.top().use != first_use_)
      report_bad_nesting(builder_, "declaration", start_, stack_.top().rest.part(end, 1));
    // A stray "<" is shown to the grammar, and left for the next declaration.
    const Span last = stack_.here(stop == '\0' ? end : end + 1);
    enforce(builder_.limits, &Limits::token_length, last.length, start_);
    if (expanded_ != nullptr) expanded_->append(last.text(), last, stack_.top().use);
    stack_.advance(stop == '>' ? end + 1 : end);
    return {expanded_ == nullptr ? last : builder_.keep(*expanded_), is_damaged_};
  }

  DtdBuilder& builder_;
  EntityStack& stack_;
  Span start_;
  const Inclusion* first_use_;
  std::size_t first_depth_;
  bool is_element_;
  bool is_damaged_ = false;
  Source* expanded_ = nullptr;  // Used only when the declaration spans entities.
  std::vector<std::pair<Span, const Inclusion*>> groups_;
};

}  // namespace

CollectedDeclaration collect_declaration(DtdBuilder& builder, EntityStack& stack) {
  return Collector(builder, stack).collect();
}

void report_bad_nesting(DtdBuilder& builder, std::string_view what, Span start, Span end) {
  builder.diagnostics()
      .add(Rule::BadEntityNesting, start,
           fmt::format("this {} starts in one entity and ends in another", what), "it starts here")
      .also(end, "and ends here");
}

}  // namespace dtdcheck::core
