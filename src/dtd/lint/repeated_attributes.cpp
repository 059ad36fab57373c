// An attribute that is declared twice: by itself, or in an ATTLIST that was copied for another
// element and still has the old name.
#include <fmt/format.h>

#include <algorithm>

#include "dtd/lint/lint.hpp"
#include "syntax/declaration_parts.hpp"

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

/// The parts of an attribute's definition, from its name to its default.
std::vector<std::string_view> definition_at(Span name, const Naming& naming) {
  std::string_view rest = name.source->whole().from(name.begin).text();
  std::vector<std::string_view> parts;
  for (bool is_whole = false; !is_whole && !rest.empty();) {
    const std::string_view part = first_part(rest, naming);
    rest.remove_prefix(skip_space(rest, part.size()));
    if (part == ">") return {};  // SGML's default may be a plain word.
    parts.push_back(part);
    is_whole = is_quote(part.front()) || (part.starts_with('#') && upper(part) != "#FIXED");
  }
  return parts;
}

/// Nothing if its definition is not written in one place.
std::optional<Guess> removal_of_attribute(Span name, std::string message, const Naming& naming) {
  const Span whole = name.source->whole();
  const Span last = whole.part(whole.text(), definition_at(name, naming).back());
  const std::vector<const Inclusion*> uses = entities_holding(name);
  const Span first = trace(name).written;
  const Span end = trace(last).written;
  if (uses != entities_holding(last) || first.source != end.source) return std::nullopt;
  const std::size_t begin = skip_space_before(first.source->text, first.begin);
  return Guess{.edits = {{{first.source, begin, end.end() - begin}, ""}},
               .message = std::move(message),
               .changed_uses = uses};
}

/// Of two that differ, either may be the one that is meant.
void guess_removals(const Redeclaration& repeat, const Lint& lint, Diagnostic& warning) {
  const Naming& naming = lint.dtd.dialect->naming;
  const std::vector<std::string_view> parts = definition_at(repeat.again, naming);
  if (parts.empty() || parts != definition_at(repeat.first, naming)) return;
  const std::size_t nearest = std::min(lint.authorship.distance(repeat.again).first,
                                       lint.authorship.distance(repeat.first).first);
  for (const auto& [name, which] :
       {std::pair(repeat.again, "second"), std::pair(repeat.first, "first")}) {
    if (lint.authorship.distance(name).first > nearest) continue;  // It is the base's.
    if (auto removal = removal_of_attribute(
            name, fmt::format("they say the same, so remove the {}", which), naming))
      warning.guess(std::move(*removal));
  }
}

Guess renaming(const Redeclaration& repeat, const Element& meant, const Dtd& dtd) {
  return {
      {{repeat.owner, std::string(meant.name())}},
      fmt::format("if it was copied for {}, write {}", dtd.tag(meant.symbol), meant.name()),
      RevisedError{repeat.owner,
                   fmt::format("this ATTLIST repeats attributes of {}, and {} beside it has none",
                               dtd.tag(repeat.element), dtd.tag(meant.symbol))}};
}

}  // namespace

void check_repeated_attributes(Lint& lint) {
  if (lint.dtd.repeated_attributes.empty()) return;
  const Neighbours neighbours(lint.dtd);
  std::map<const Element*, DeclarationId> renamed;  // Only one ATTLIST goes to each.
  for (const Redeclaration& repeat : lint.dtd.repeated_attributes) {
    if (!lint.wants(Rule::DuplicateAttribute, repeat.declaration, repeat.again.text())) continue;
    const Element& owner = lint.dtd[repeat.element];
    Diagnostic& warning = lint.add(Rule::DuplicateAttribute, owner, repeat.again,
                                   fmt::format("the attribute \"{}\" of {} is declared twice",
                                               repeat.again.text(), lint.dtd.tag(repeat.element)),
                                   "this has no effect")
                              .also(repeat.first, "this one counts");
    const bool is_in_one_list =
        lint.dtd.find_attribute(owner, repeat.again.text())->declaration == repeat.declaration;
    const bool adds_attributes =
        std::ranges::count(owner.attributes.all, repeat.declaration, &Attribute::declaration) > 0;
    warning.hint(adds_attributes ? "remove one of them"
                                 : "this whole ATTLIST has no effect: if it was copied for another "
                                   "element, write that one's name; otherwise remove it");
    const Element* meant = is_in_one_list ? nullptr : neighbours.element_beside(repeat);
    if (meant != nullptr &&
        renamed.try_emplace(meant, repeat.declaration).first->second == repeat.declaration) {
      warning.guess(renaming(repeat, *meant, lint.dtd));
    } else if (adds_attributes) {
      guess_removals(repeat, lint, warning);
    }
  }
}

}  // namespace dtdcheck::core
