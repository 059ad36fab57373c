// Changes that make an SGML document be read differently.
//
// Tags that are left out are worked out from the models, so even a wider model can break a
// document: a child that it now takes may have implied a tag, or have been an inclusion that left
// the model where it was. The two models are walked side by side in search of such a child.
#pragma once

#include "dtd/diff/diff.hpp"
#include "dtd/diff/implied_tags.hpp"
#include "model/budget.hpp"

namespace dtdcheck::core {

class SgmlMarkupComparer {
 public:
  SgmlMarkupComparer(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states)
      : old_(old_dtd), new_(new_dtd), states_(states), implied_(old_dtd) {}

  void compare(const Element& old, const Element& now, Comparison& result);
  void compare_maps(Comparison& result) const;

 private:
  /// Where one content has brought each model.
  struct Pair {
    Matcher before;
    Matcher after;
    std::optional<Symbol> detour;  ///< What the new model took on the way, and the old passed over.
  };

  /// The first way in which the new model reads a document otherwise, in words.
  [[nodiscard]] std::optional<std::string> find_other_reading(const Element& old,
                                                              const Element& now, Budget& budget);
  [[nodiscard]] std::optional<std::string> find_lost_implication(const Element& old,
                                                                 const Pair& pair);
  void compare_exceptions(const Element& old, const Element& now, Comparison& result);

  const Dtd& old_;
  const Dtd& new_;
  std::size_t states_;
  ImpliedTags implied_;
};

}  // namespace dtdcheck::core
