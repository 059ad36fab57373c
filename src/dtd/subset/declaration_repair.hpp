// What the author of a declaration that does not parse most likely meant.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "dtd/authorship.hpp"

namespace dtdcheck::core {

struct DeclarationRepair {
  Span text;                       ///< As it is repaired, and no further than its end.
  std::vector<Diagnostic> errors;  ///< Each with the guesses that repair it, the likeliest first.
};

struct BrokenDeclaration {
  Span text;  ///< With its parameter entities expanded.
  const Dialect& dialect;
  const Authorship* authorship;  ///< Null if all of it is written in one place.
  /// The grammar's first error in a text.
  std::function<std::optional<Diagnostic>(Span)> error_in;
  std::deque<Source>& store;  ///< Keeps the repaired text.
};

/// Nothing unless a few repairs make it parse.
[[nodiscard]] std::optional<DeclarationRepair> repair_declaration(
    const BrokenDeclaration& declaration);

/// For a syntax error in a declaration: the link nearest to the author, among those of
/// the unexpected token and the one before it, if it is nearer than the declaration.
[[nodiscard]] std::optional<Span> blame_declaration(const Diagnostic& error, const Dialect& dialect,
                                                    const Authorship& authorship);

}  // namespace dtdcheck::core
