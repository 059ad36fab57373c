// The parts of a comparison, each of which adds the changes of one kind.
#pragma once

#include "dtd/diff/diff.hpp"

namespace dtdcheck::core {

/// For an element that both DTDs declare.
using Comparer = std::function<void(const Element& old, const Element& now, Comparison& result)>;

/// `usable` is, by symbol, which elements of the old DTD can be valid.
[[nodiscard]] Comparer content_comparer(const Dtd& old_dtd, std::vector<bool> usable,
                                        const Dtd& new_dtd, std::size_t states);
[[nodiscard]] Comparer sgml_markup_comparer(const Dtd& old_dtd, const Dtd& new_dtd,
                                            std::size_t states);
[[nodiscard]] Comparer attribute_comparer(const Dtd& old_dtd, const Dtd& new_dtd);

void compare_maps(const Dtd& old_dtd, const Dtd& new_dtd, Comparison& result);
/// General entities, and notations.
void compare_entities(const Dtd& old_dtd, const Dtd& new_dtd, Comparison& result);
[[nodiscard]] bool have_same_parameter_entities(const Dtd& old_dtd, const Dtd& new_dtd);

/// Whether the old DTD declares it, and the new one does not.
[[nodiscard]] inline bool is_removed(const Element& old, const Dtd& new_dtd) {
  return old.is_declared && new_dtd.declaration(old.name()) == nullptr;
}

/// What the element may hold, as a model, whichever way it is declared.
[[nodiscard]] Particle model_of(const Dtd& dtd, const Element& element);
[[nodiscard]] Matcher::Policy policy_of(const Element& element);

}  // namespace dtdcheck::core
