// Writing one declaration again, from its expanded text.
#pragma once

#include <set>
#include <string>

#include "syntax/dialect.hpp"

namespace dtdcheck::core {

/// The literal, with its quotes, whose replacement text this is.
[[nodiscard]] std::string literal_of(std::string_view text, const Dialect& dialect);

/// A part of a declaration, by where it starts, and what is written in its place.
struct Substitution {
  const char* part = nullptr;
  std::string text;
};

/// With the white space between its parts made even, and long groups wrapped. `lines` are the parts
/// that start a line.
[[nodiscard]] std::string laid_out(std::string_view declaration, const Dialect& dialect,
                                   const std::set<const char*>& lines,
                                   const Substitution& substitution);

}  // namespace dtdcheck::core
