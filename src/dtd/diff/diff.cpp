#include "dtd/diff/diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "dtd/diff/comparers.hpp"
#include "dtd/least_content.hpp"
#include "dtd/lint/ambiguity.hpp"

namespace dtdcheck::core {
namespace {

std::optional<std::string> first_error(const Dtd& dtd) {
  const auto error =
      std::ranges::find(dtd.diagnostics.kept(), Severity::Error, &Diagnostic::severity);
  if (error != dtd.diagnostics.kept().end()) return error->message;
  for (const Symbol symbol : dtd.declaration_order) {
    if (const auto repeat = find_repeated_names(dtd, dtd[symbol])) return repeat->message;
  }
  return std::nullopt;
}

}  // namespace

std::string_view name_of(Impact impact) {
  constexpr std::array<std::string_view, 3> kNames{"compatible", "undecided", "breaking"};
  return kNames.at(index_of(impact));
}

std::string_view name_of(Exception exception) {
  constexpr std::array<std::string_view, 4> kNames{"standalone", "entity-in-attribute",
                                                   "external-entity", "internal-subset"};
  return kNames.at(index_of(exception));
}

Impact Comparison::impact() const {
  Impact gravest = Impact::Compatible;
  for (const DtdChange& change : changes) {
    if (!change.is_accepted) gravest = std::max(gravest, change.impact);
  }
  return gravest;
}

Comparison compare(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states) {
  Comparison result;
  const std::vector<bool> usable = satisfiable_elements(old_dtd, defeated_by_exclusions(old_dtd));
  std::vector comparers{content_comparer(old_dtd, usable, new_dtd, states)};
  if (!old_dtd.dialect->is_xml())
    comparers.push_back(sgml_markup_comparer(old_dtd, new_dtd, states));
  comparers.push_back(attribute_comparer(old_dtd, new_dtd));
  compare_maps(old_dtd, new_dtd, result);
  if (const auto error = first_error(new_dtd); error && !first_error(old_dtd)) {
    result.add(ChangeKind::DtdFaulty, Impact::Breaking, {}, {},
               "the new DTD has an error, so no document is valid: " + *error);
  }
  if (old_dtd.dialect->syntax != new_dtd.dialect->syntax) {
    result.add(
        ChangeKind::MarkupChanged, Impact::Breaking, {}, {},
        fmt::format("the syntax changes from {} to {}", upper(name_of(old_dtd.dialect->syntax)),
                    upper(name_of(new_dtd.dialect->syntax))));
  }
  for (const Symbol symbol : old_dtd.declaration_order) {
    const Element& old = old_dtd[symbol];
    const std::size_t known = result.changes.size();
    if (const Element* now = new_dtd.declaration(old.name())) {
      for (const Comparer& comparer : comparers) comparer(old, *now, result);
    } else {
      result.add(ChangeKind::ElementRemoved, Impact::Breaking, old.name(), {}, "is removed");
    }
    if (usable[index_of(symbol)]) continue;
    for (DtdChange& change : std::span(result.changes).subspan(known)) {
      change.impact = Impact::Compatible;  // No valid document has it.
      for (DtdChange& rest : change.besides_removals) rest.impact = Impact::Compatible;
    }
  }
  for (const Symbol symbol : new_dtd.declaration_order) {
    if (old_dtd.declaration(new_dtd[symbol].name()) == nullptr)
      result.add(ChangeKind::ElementAdded, Impact::Compatible, new_dtd[symbol].name(), {},
                 "is new");
  }
  compare_entities(old_dtd, new_dtd, result);
  if (!result.changes.empty() || !have_same_parameter_entities(old_dtd, new_dtd))
    result.exceptions.insert(Exception::InternalSubset);
  return result;
}

}  // namespace dtdcheck::core
