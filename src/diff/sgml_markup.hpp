// Changes that make an SGML document be read differently.
//
// Tags that are left out are worked out from the models, so even a wider model can break a
// document: a start tag is implied only where its element is required, and an end tag only where
// what comes next does not fit.
#pragma once

#include <set>

#include "diff/diff.hpp"

namespace dtdcheck::core {

class SgmlMarkupComparer {
 public:
  SgmlMarkupComparer(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states)
      : old_(old_dtd), new_(new_dtd), states_(states) {}

  void compare(const Element& old, const Element& now, Comparison& result) const;

 private:
  /// The first way in which the new model implies other tags than the old, in words.
  [[nodiscard]] std::optional<std::string> find_lost_implication(const Element& old,
                                                                 const Element& now) const;
  /// What could end this element of the old DTD by coming after it.
  [[nodiscard]] std::set<Symbol> enders_of(const Element& element) const;
  [[nodiscard]] bool ends_anything(const Word& names) const;

  const Dtd& old_;
  const Dtd& new_;
  std::size_t states_;
};

}  // namespace dtdcheck::core
