// The sink that checks an XML document's events against a DTD. Without a usable DTD it only keeps
// the open tags.
#pragma once

#include "document/validate/attribute_checker.hpp"
#include "document/validate/content_errors.hpp"
#include "dtd/load/body.hpp"

namespace dtdcheck::core {

/// Thrown at a tag named kProbeName, if the reading was asked to stop there. So the answer takes in
/// all that the readers know: entities, includes, omitted tags.
struct Surroundings {
  std::vector<std::string> children;  ///< The declared elements that can start here.
  std::vector<std::string> open;      ///< Those that could end here, the innermost first.
};

class Validator {
 public:
  /// `automata` must be those of the body's DTD.
  Validator(Body& body, DtdAutomata& automata);

  [[gnu::always_inline]] bool start_tag(const NameKey& name, const Span& tag) {
    return open_.try_open_again(name, tag) || start_by_name(name.name, tag.rebuilt());
  }
  /// `key` is the name as the dialect compares it.
  [[gnu::always_inline]] bool attribute(const NameKey& key, const GivenAttribute& given) {
    begin_attributes();
    return attributes_.check(key, given);
  }
  [[gnu::always_inline]] void end_attributes(const Span& tag) {
    if (!has_begun_attributes_ && !open_.top().compiled->needs_attributes && !is_standalone_)
      return;
    begin_attributes();
    has_begun_attributes_ = false;
    attributes_.end(tag);
  }
  /// In place of a tag's attributes and their end. See RecentTag.
  [[nodiscard, gnu::always_inline]] std::size_t skip_repeated_attributes(const char* text) const {
    return attributes_.repeated_length(open_.top().symbol, text);
  }
  void remember_attributes(std::string_view text) { attributes_.remember(text); }
  /// An XML model that has text at all has it anywhere.
  [[nodiscard]] bool needs_text() const {
    return open_.top().content == ContentKind::Elements ||
           open_.top().content == ContentKind::Empty;
  }
  /// Whether such a tag is sure to have a legal name.
  [[nodiscard, gnu::always_inline]] bool knows(const NameKey& name) const {
    return open_.has_opened(name);
  }
  void text(TextKind kind, const Span& where) {
    if (needs_text() &&
        (is_data(kind) || open_.top().content == ContentKind::Empty || is_standalone_))
      check_text(kind, where.rebuilt());
  }
  void end_tag(const Span& tag) {
    if (!open_.try_close()) end_slowly(tag.rebuilt());
  }
  void end_document(const Span& /*end*/) const {
    attributes_.ids().report_unknown(reporter_.found);
  }

  /// After a syntax error that may have misplaced the open elements' children.
  void retract_content_errors() { content_errors_.retract_open(); }
  /// Of the open elements but the root that have had an error in their content.
  [[nodiscard]] std::optional<Span> outermost_invalid_tag() const;

  /// Errors say how their place was reached, by the entities and includes that are open there.
  void set_context(const EntityExpander& entities) { context_ = &entities; }

  [[nodiscard]] std::size_t depth() const { return open_.depth(); }
  [[nodiscard]] OpenTag open_tag(std::size_t level) const {
    return {names_.spelling(open_.at(level).symbol), open_.at(level).tag};
  }
  /// As the DTD has it. No tag has the name that this gives for an undeclared element.
  [[nodiscard]] const NameKey& innermost_name() const { return open_.top().compiled->name; }
  /// Those that a later error may point back to, apart from IDs.
  [[nodiscard]] std::vector<Span> places_in_use() const;
  [[nodiscard]] bool has_root() const { return has_seen_root_; }

 private:
  friend class SgmlValidator;

  [[gnu::noinline]] bool start_by_name(std::string_view name, Span tag) {
    const NameKey key(name);
    const std::optional<Symbol> known = names_.dtd().element_names.find(key);
    if (known && open_.try_open_and_remember(*known, key, tag)) return true;
    const Symbol symbol = names_.symbol_for(name);
    start_slowly(symbol, tag);
    return names_.declaration(symbol) != nullptr;
  }
  void start_slowly(Symbol symbol, Span tag);
  [[nodiscard]] std::string xpath() const;
  void note_ancestors(Diagnostic& error) const;
  /// Takes a child, or text, where the top element's model or an inclusion allows it.
  bool accept(Symbol symbol) {
    const std::size_t level = open_.depth();
    if (level == 0) return accept_root(symbol);
    if (open_.is_excluded(symbol, level)) return false;
    if (open_.step(symbol)) return true;
    return has_used_inclusion_ = open_.is_included(symbol, level);
  }
  bool accept_root(Symbol symbol);
  /// Whether the element at `level` would take it as its next child, if those above were closed.
  [[nodiscard]] bool takes(std::size_t level, Symbol symbol) const;
  void stop_if_probe(Symbol symbol, const Span& tag,
                     const std::function<bool(Symbol)>& can_start) const;
  void begin_attributes() {
    if (std::exchange(has_begun_attributes_, true)) return;
    // Text has no declaration, so nothing is said of its attributes.
    attributes_.begin(is_checking_ ? *open_.top().compiled : text_);
  }
  [[gnu::cold]] void check_text(TextKind kind, Span where);
  void end_slowly(Span tag);

  const EntityExpander* context_;
  Reporter reporter_;
  Vocabulary names_;
  OpenElements open_;
  AttributeChecker attributes_;
  ContentErrors content_errors_;
  const CompiledElement& text_;
  bool is_checking_;
  bool is_standalone_;
  bool stops_at_probe_;
  bool has_seen_root_ = false;
  bool has_begun_attributes_ = false;
  bool has_used_inclusion_ = false;  // Since this was last cleared.
  std::optional<Symbol> root_;
  std::optional<Symbol> starting_;    // An element that is being judged, and is not yet open.
  std::set<Symbol> spaced_elements_;  // Those already reported for white space.
};

}  // namespace dtdcheck::core
