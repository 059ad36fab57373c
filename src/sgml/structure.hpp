// From the tags that an SGML document has to the elements that it means (ISO 8879, 7.3.1).
//
// When a tag or text does not fit, elements that are complete and may omit their end tags are
// closed, and then elements that are required and may omit their start tags are opened, until it
// does. That is worked out before anything changes, so a failure is reported where it happened.
#pragma once

#include <optional>
#include <vector>

#include "validate/validator.hpp"

namespace dtdcheck::core {

class Structure {
 public:
  Structure(Validator& validator, const Dtd& dtd);

  /// Before the tag's attributes are checked.
  void start(Symbol symbol, const Span& tag);
  /// After them. An element that can have no content ends here.
  void finish_start(bool has_content_reference, bool enables_null_end) {
    if (open_.top().content == ContentKind::Empty || has_content_reference) {
      open_.give_up();
      close({}, false);
    } else if (enables_null_end) {
      null_end_levels_.push_back(open_.depth());
    }
  }
  void end(Symbol symbol, const Span& tag);
  void null_end(const Span& slash);
  void text(TextKind kind, const Span& where) {
    if (!open_.step(kText)) place_text(kind, where);
  }
  void end_document(Span end);
  /// False if its start tag cannot be left out.
  bool imply_root(const Span& where);
  /// For markup that can stand only inside the root, whose start tag it may imply.
  void require_root(std::string_view what, const Span& where);

  /// What `<>` and `</>` stand for.
  [[nodiscard]] std::optional<Symbol> symbol_of_empty_start_tag() const;
  [[nodiscard]] bool awaits_null_end() const { return !null_end_levels_.empty(); }
  [[nodiscard]] std::optional<MapId>& map() { return levels_.back().map; }

  /// Adds to an error the implied tags that led to it.
  void explain(Diagnostic& error) const;

 private:
  struct Level {
    std::optional<MapId> map;
    bool is_implied = false;
  };
  struct ImpliedEnd {
    Span cause;
    std::uint64_t serial = 0;  // 0 if the last element of this name did not end so.
  };

  bool make_room(Symbol symbol, const Span& where);
  [[nodiscard]] bool takes(std::size_t level, Symbol symbol) const;
  [[nodiscard]] bool may_omit_end(std::size_t level) const;
  bool find_implied_starts(std::size_t level, Symbol symbol);
  bool imply_from(std::optional<Symbol> required, std::size_t level, Symbol symbol);
  void start_misplaced(Symbol symbol, const Span& tag);
  void place_text(TextKind kind, const Span& where);
  void imply_start(Symbol symbol, const Span& where);
  void note_start(bool is_implied);
  void close(const Span& where, bool is_implied);
  void close_above(std::size_t level, const Span& where);
  void end_through(std::size_t level, const Span& tag);

  Validator& validator_;
  OpenElements& open_;
  const Dtd& dtd_;
  bool omits_tags_;
  std::vector<Level> levels_{1};
  std::vector<std::size_t> null_end_levels_;
  std::vector<std::size_t> open_counts_;  // By symbol.
  std::vector<ImpliedEnd> implied_ends_;  // By symbol.
  std::uint64_t serial_ = 0;
  std::optional<Symbol> last_ended_;
  std::optional<std::pair<Symbol, Span>> last_null_end_;
  std::optional<Symbol> refused_;  // What the error in hand is about.
  Word implied_starts_;
};

}  // namespace dtdcheck::core
