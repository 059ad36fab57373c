// The text of a DTD as its reader sees it: a stack of the parameter entities that are open.
#pragma once

#include <vector>

#include "dtd/subset/dtd_builder.hpp"
#include "dtd/subset/parameter_entities.hpp"

namespace dtdcheck::core {

class EntityStack {
 public:
  struct Frame {
    Span rest;
    const Inclusion* use = nullptr;  ///< Also tells this frame from every other.
    const Source* file = nullptr;    ///< The nearest one, at or below this frame.
    bool in_internal_subset = false;
    bool between_declarations = true;  ///< Where its reference stands.
  };

  EntityStack(ParameterEntities& entities, const Dialect& dialect, Span text,
              bool is_internal_subset)
      : entities_(entities),
        dialect_(dialect),
        frames_{{text, nullptr, text.source, is_internal_subset, true}} {}

  [[nodiscard]] const Frame& top() const { return frames_.back(); }
  [[nodiscard]] const Frame& below_top() const { return frames_.at(frames_.size() - 2); }
  [[nodiscard]] const Frame& bottom() const { return frames_.front(); }
  [[nodiscard]] std::size_t depth() const { return frames_.size(); }
  [[nodiscard]] std::string_view rest() const { return top().rest.text(); }
  [[nodiscard]] Span here(std::size_t length) const { return top().rest.part(0, length); }

  void advance(std::size_t length) {
    frames_.back().rest = top().rest.from(std::min(length, top().rest.length));
  }
  /// Goes back to an earlier state of the top frame.
  void rewind(Span rest) { frames_.back().rest = rest; }
  void pop() {
    frames_.pop_back();
    open_.pop_back();
  }

  enum class Entry : std::uint8_t { Entered, NotAReference, Undeclared };
  /// Reads the reference at the `%` that is next, and opens its entity.
  Result<Entry> enter(bool between_declarations);

 private:
  ParameterEntities& entities_;
  const Dialect& dialect_;
  std::vector<const Entity*> open_;
  std::vector<Frame> frames_;
};

struct CollectedDeclaration {
  Span text;
  /// An error is already reported for it, and its text is not what its author meant.
  bool is_damaged = false;
};

/// Gathers a declaration, with its entities expanded. The stack is at `<!`. Stops after the `>`, or
/// before what shows that one is missing.
[[nodiscard]] CollectedDeclaration collect_declaration(DtdBuilder& builder, EntityStack& stack);

/// Reports a construct that starts in one entity and ends in another, where XML forbids that.
void report_bad_nesting(DtdBuilder& builder, std::string_view what, Span start, Span end);

/// Of the `]]>` that starts the text, or of one that lacks a character. Otherwise 0.
[[nodiscard]] std::size_t length_of_section_end(std::string_view text);
[[nodiscard]] Diagnostic mistyped_section_end(Span closer);

/// The stack is at `<![`. Returns true inside an included section, and false after an ignored one.
Result<bool> enter_marked_section(DtdBuilder& builder, EntityStack& stack);

}  // namespace dtdcheck::core
