// The changes that are worth trying where a declaration does not parse.
#pragma once

#include <vector>

#include "dtd/authorship.hpp"

namespace dtdcheck::core {

/// The parts of a declaration, and the one at which the grammar stopped.
struct DeclarationErrorSite {
  /// The error has its declaration.
  DeclarationErrorSite(const Diagnostic& error, const Dialect& dialect);

  /// The places that only one of the two parts comes through, outermost first.
  [[nodiscard]] std::pair<std::vector<Span>, std::vector<Span>> own_links() const;

  const Dialect& dialect;
  Span declaration;
  std::vector<Span> parts;  ///< The last is empty.
  std::size_t at = 0;
  Span found;
  Span before;
};

/// The likeliest first.
[[nodiscard]] std::vector<Guess> guess_declaration(const DeclarationErrorSite& site);

}  // namespace dtdcheck::core
