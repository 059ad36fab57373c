// The commonest ambiguity in a layer: it adds a name to a class, and some model already has that
// name.
#pragma once

#include "dtd/authorship.hpp"

namespace dtdcheck::core {

struct Addition {
  Symbol name{};
  Span added;  ///< The name, or the reference that brings it.
  Span rival;
  std::optional<Span> rival_entity;  ///< The innermost reference that brings only the rival.
  std::optional<Edit> removal;       ///< With its "|".
};

/// Nothing unless one of the two rivals is an alternative that comes from nearer to the author than
/// the element's declaration.
[[nodiscard]] std::optional<Addition> find_addition(const Authorship& authorship,
                                                    const Element& element);

/// Its guess is the removal, which is not yet known to be safe.
[[nodiscard]] Diagnostic describe_addition(const Dtd& dtd, const Addition& addition);

}  // namespace dtdcheck::core
