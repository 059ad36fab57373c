// What the author of a declaration that does not parse may have meant.
#pragma once

#include "dtd/authorship.hpp"

namespace dtdcheck::core {

/// For a syntax error whose scope is a declaration. Those nearest to the author come first.
[[nodiscard]] std::vector<Guess> guess_declaration(const Diagnostic& error, const Dialect& dialect,
                                                   const Authorship& authorship);

/// The link nearest to the author, among those of the unexpected token and the one before it, if it
/// is nearer than the declaration.
[[nodiscard]] std::optional<Span> blame_declaration(const Diagnostic& error, const Dialect& dialect,
                                                    const Authorship& authorship);

}  // namespace dtdcheck::core
