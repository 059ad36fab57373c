// Gathers one markup declaration from the entity stack, with its parameter entities expanded, so
// that the grammar sees plain text.
#pragma once

#include "dtd/subset/dtd_builder.hpp"
#include "dtd/subset/entity_stack.hpp"

namespace dtdcheck::core {

struct CollectedDeclaration {
  Span text;
  /// An error is already reported for it, and its text is not what its author meant.
  bool is_damaged = false;
};

/// The stack is at `<!`. Stops after the `>`, or before what shows that one is missing.
[[nodiscard]] CollectedDeclaration collect_declaration(DtdBuilder& builder, EntityStack& stack);

/// Reports a construct that starts in one entity and ends in another, where XML forbids that.
void report_bad_nesting(DtdBuilder& builder, std::string_view what, Span start, Span end);

}  // namespace dtdcheck::core
