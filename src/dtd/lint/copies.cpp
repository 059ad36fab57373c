// Declarations that were copied from the ones above, and still have the old element's name.
#include <fmt/format.h>

#include <algorithm>

#include "dtd/lint/lint.hpp"

namespace dtdcheck::core {
namespace {

/// The declarations of elements and their ATTLISTs, in the order in which they are read.
class Neighbours {
 public:
  explicit Neighbours(const Dtd& dtd) : dtd_(dtd) {
    for (const Symbol symbol : dtd.declaration_order)
      elements_.try_emplace(dtd[symbol].declaration, &dtd[symbol]);
  }

  /// The element that an ATTLIST stands with, in the way that the first of its owner's does.
  [[nodiscard]] const Element* element_beside(const Redeclaration& repeat) const {
    const Element& owner = dtd_[repeat.element];
    const bool comes_first =
        owner.is_declared && owner.attributes.all.front().declaration < owner.declaration;
    auto next = elements_.upper_bound(repeat.declaration);
    if (next == (comes_first ? elements_.end() : elements_.begin())) return nullptr;
    const Element* element = (comes_first ? next : std::prev(next))->second;
    const bool is_in_same_file =
        trace(element->span).written.source == trace(repeat.owner).written.source;
    return element != &owner && is_in_same_file && element->attlist.source == nullptr ? element
                                                                                      : nullptr;
  }

 private:
  const Dtd& dtd_;
  std::map<DeclarationId, const Element*> elements_;
};

}  // namespace

void check_repeated_attributes(Lint& lint) {
  if (lint.dtd.repeated_attributes.empty()) return;
  const Neighbours neighbours(lint.dtd);
  for (const Redeclaration& repeat : lint.dtd.repeated_attributes) {
    if (!lint.wants(Rule::DuplicateAttribute, repeat.declaration, repeat.again.text())) continue;
    const Element& owner = lint.dtd[repeat.element];
    Diagnostic& warning = lint.add(Rule::DuplicateAttribute, owner, repeat.again,
                                   fmt::format("the attribute \"{}\" of {} is declared twice",
                                               repeat.again.text(), lint.dtd.tag(repeat.element)),
                                   "this has no effect")
                              .also(repeat.first, "this one counts")
                              .hint("remove one of them");
    const bool is_in_one_list =
        lint.dtd.find_attribute(owner, repeat.again.text())->declaration == repeat.declaration;
    if (const Element* meant = is_in_one_list ? nullptr : neighbours.element_beside(repeat)) {
      warning.guess(
          {{{repeat.owner, std::string(meant->name())}},
           fmt::format("if it was copied for {}, write {}", lint.dtd.tag(meant->symbol),
                       meant->name()),
           RevisedError{
               repeat.owner,
               fmt::format("this ATTLIST repeats attributes of {}, and {} beside it has none",
                           lint.dtd.tag(owner.symbol), lint.dtd.tag(meant->symbol))}});
    }
  }
}

}  // namespace dtdcheck::core
