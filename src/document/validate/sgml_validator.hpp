// The sink for SGML: from the tags that a document has to the elements that it means (ISO 8879,
// 7.3.1). It takes the events of syntax/events.hpp and those that only SGML has, and it tells the
// reader what decides the meaning of the next character.
//
// Where a tag or text that does not fit can go is worked out before anything changes, so a failure
// is reported where it happened.
#pragma once

#include <optional>
#include <vector>

#include "document/validate/structure.hpp"
#include "document/validate/validator.hpp"

namespace dtdcheck::core {

class SgmlValidator : private Validator {
 public:
  struct TagForm {
    bool has_syntax_error = false;  ///< What it lacks may be in the part that was misread.
    bool enables_null_end = false;
  };

  /// `structure` gets the elements, if it is not null.
  SgmlValidator(Body& body, DtdAutomata& automata, Structure* structure = nullptr);

  [[gnu::always_inline]] void start_tag(const NameKey& name, const Span& tag) {
    start(names_.symbol_for(name), tag);
  }
  /// `<>`. False if there is no element for it to stand for.
  bool empty_start_tag(const Span& tag);
  [[gnu::always_inline]] void attribute(const NameKey& key, const GivenAttribute& given) {
    const bool is_sound = Validator::attribute(key, given);
    if (structure_ != nullptr) [[unlikely]]
      pass_on_attribute(given.rebuilt(), is_sound);
  }
  /// A value that stands without its attribute's name.
  void lone_value(const GivenAttribute& given);
  /// An element that can have no content ends here.
  [[gnu::always_inline]] void end_attributes(const Span& tag, TagForm form) {
    const bool has_content_reference = has_begun_attributes_ && attributes_.has_content_reference();
    form.has_syntax_error ? attributes_.report_undeclared() : Validator::end_attributes(tag);
    has_begun_attributes_ = false;
    const bool is_empty = open_.top().content == ContentKind::Empty || has_content_reference;
    if (structure_ != nullptr) [[unlikely]]
      pass_on_start(is_empty);
    if (is_empty) {
      end_empty(tag.rebuilt());
    } else if (form.enables_null_end) {
      null_end_levels_.push_back(open_.depth());
    }
  }
  /// The `>` of a `/>` that ends a tag of this name, and is about to come as text.
  void xml_style_close(std::string_view name, const Span& bracket);
  [[gnu::always_inline]] void text(TextKind kind, const Span& where) {
    if (!open_.step(kText)) place_text(kind, where.rebuilt());
  }
  [[gnu::always_inline]] void end_tag(const NameKey& name, const Span& tag) {
    const Symbol symbol = names_.symbol_for(name);
    symbol == open_.top().symbol ? close(tag, false) : end(symbol, tag.rebuilt());
  }
  /// `</>`. An element must be open.
  void end_tag(const Span& tag) { end(open_.top().symbol, tag); }
  void null_end(const Span& slash);
  void end_document(const Span& end);
  /// False if its start tag cannot be left out.
  bool imply_root(const Span& where);
  /// For markup that can stand only inside the root, whose start tag it may imply.
  void require_root(std::string_view what, const Span& where);
  /// For an error that the reader finds.
  void report(Diagnostic error) const { reporter_.add(std::move(error), {}); }

  [[nodiscard]] Structure* structure() const { return structure_; }
  [[nodiscard]] const Naming& naming() const { return naming_; }
  using Validator::depth;
  using Validator::has_root;
  [[nodiscard]] bool in_element_content() const {
    return open_.top().content == ContentKind::Elements;
  }
  [[nodiscard]] bool needs_text() const { return !open_.top().compiled->ignores_text; }
  [[nodiscard]] ContentKind declared_content() const { return open_.top().compiled->content; }
  [[nodiscard]] bool awaits_null_end() const { return !null_end_levels_.empty(); }
  [[nodiscard]] std::optional<MapId>& map() { return maps_.back(); }

 private:
  struct Stack;
  struct ImpliedEnd {
    Span cause;
    std::uint64_t serial = 0;  // 0 if the last element of this name did not end so.
  };
  struct NameUse {
    std::size_t open = 0;
    ImpliedEnd last_end;
  };

  [[gnu::always_inline]] void start(Symbol symbol, const Span& tag) {
    if (open_.is_excluded(symbol) || !open_.try_open(symbol, tag))
      start_slowly(symbol, tag.rebuilt());
    note_start();
  }
  [[gnu::always_inline]] void note_start() {
    ++uses_[index_of(open_.top().symbol)].open;
    if (has_maps_) push_map();
  }
  [[gnu::always_inline]] void close(const Span& where, bool is_implied) {
    const Symbol symbol = open_.top().symbol;
    NameUse& use = uses_[index_of(symbol)];
    use.last_end.serial = is_implied ? ++serial_ : 0;
    if (is_implied) use.last_end.cause.assign(where);
    if (awaits_null_end() && null_end_levels_.back() == open_.depth()) null_end_levels_.pop_back();
    Validator::end_tag(where);
    --use.open;
    if (has_maps_) maps_.pop_back();
    last_ended_ = symbol;
    if (structure_ != nullptr) [[unlikely]]
      structure_->end(is_implied);
  }
  void pass_on_attribute(const GivenAttribute& given, bool is_sound);
  void pass_on_start(bool is_empty);
  void start_slowly(Symbol symbol, const Span& tag);
  void push_map();
  void end_empty(const Span& tag);
  void end(Symbol symbol, const Span& tag);
  /// The level that can hold it once those above are closed and `implied_starts_` are opened.
  std::optional<std::size_t> find_room(Symbol symbol);
  bool make_room(Symbol symbol, const Span& where);
  [[nodiscard]] bool may_omit_end(std::size_t level) const;
  void start_misplaced(Symbol symbol, const Span& tag);
  void place_text(TextKind kind, const Span& where);
  void imply_start(Symbol symbol, const Span& where);
  void close_above(std::size_t level, const Span& where);
  void end_through(std::size_t level, const Span& tag);

  /// Adds to an error the implied tags that led to it.
  void explain(Diagnostic& error) const;
  const Dtd& dtd_;
  const Naming& naming_;
  EntityExpander& entities_;
  Structure* structure_;
  bool omits_tags_;
  bool has_maps_;
  std::vector<std::optional<MapId>> maps_{1};  // By level, if the DTD has any.
  std::vector<std::size_t> null_end_levels_;
  std::vector<NameUse> uses_;  // By symbol.
  std::uint64_t serial_ = 0;
  std::optional<Symbol> last_ended_;
  std::optional<std::pair<Symbol, Span>> last_null_end_;
  std::optional<Symbol> refused_;  // What the error in hand is about.
  std::optional<Span> after_slash_;
  bool is_slash_after_empty_tag_ = false;
  bool has_warned_of_slash_ = false;
  std::set<const Element*> closed_as_in_xml_;  // Those that have had their warning.
  std::string scratch_;
  Word implied_starts_;
  Word required_;  // Kept for its memory.
};

}  // namespace dtdcheck::core
