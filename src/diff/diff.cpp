#include "diff/diff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "diff/attributes.hpp"
#include "diff/content.hpp"
#include "diff/sgml_markup.hpp"

namespace dtdcheck::core {
namespace {

const Element* declared_in(const Dtd& dtd, std::string_view name) {
  const Element* element = dtd.find_element(name);
  return element != nullptr && element->is_declared ? element : nullptr;
}

bool has_same_text(const Entity& old, const Entity& now) {
  if (old.kind != now.kind || (old.external == nullptr) != (now.external == nullptr)) return false;
  if (old.external)
    return old.external->id.public_id == now.external->id.public_id &&
           old.external->id.system_id == now.external->id.system_id;
  return old.text.text() == now.text.text();
}

/// Whether an attribute value that used the entity's old text could fail with the new.
bool matters_to_attributes(const Dtd& dtd, std::string_view old, std::string_view now) {
  const Naming& naming = dtd.dialect->naming;
  const bool loses_shape = (naming.is_name(trim(old)) && !naming.is_name(trim(now))) ||
                           (naming.is_token(trim(old)) && !naming.is_token(trim(now)));
  return std::ranges::any_of(dtd.elements, [&](const Element& element) {
    return std::ranges::any_of(element.attributes.all, [&](const Attribute& attribute) {
      if (attribute.default_kind == DefaultKind::Fixed)
        return attribute.default_value.find(old) != npos;
      if (!attribute.is_enumerated()) return loses_shape && attribute.type != AttributeType::Cdata;
      return std::ranges::any_of(attribute.spelled_values, [&](std::string_view value) {
        return value.find(trim(old)) != npos;
      });
    });
  });
}

/// Plain text for plain text fits in content wherever it did.
bool is_harmless_change(const Dtd& old_dtd, const Entity& old, const Entity& now) {
  const auto is_characters = [](const Entity& entity) {
    if (entity.kind != EntityKind::Text)
      return entity.kind == EntityKind::Cdata || entity.kind == EntityKind::Sdata;
    if (entity.holds != Entity::Holds::References) return entity.holds == Entity::Holds::Text;
    const std::string_view text = entity.text.text();
    for (std::size_t at = text.find('&'); at != npos; at = text.find('&', at + 1)) {
      if (peek(text, at + 1) != '#') return false;
    }
    return true;
  };
  return (is_characters(old) && is_characters(now) &&
          !matters_to_attributes(old_dtd, old.text.text(), now.text.text())) ||
         (old.kind == EntityKind::Unparsed && now.kind == EntityKind::Unparsed);
}

void compare_entities(const Dtd& old_dtd, const Dtd& new_dtd, Comparison& result) {
  std::string scratch;
  const auto find_in = [&](const Dtd& dtd, const Entity& entity) {
    return dtd.entities.find(dtd.dialect->naming.entity_key(entity.name(), scratch));
  };
  const auto is_built_in = [&](const Entity& entity) {
    return new_dtd.dialect->is_xml() && predefined_entity(entity.name());
  };
  for (const Entity& old : old_dtd.entities.all) {
    const Entity* now = find_in(new_dtd, old);
    if (is_built_in(old) || (now != nullptr && has_same_text(old, *now))) continue;
    if (now == nullptr) {
      result.add(ChangeKind::EntityRemoved, Impact::Breaking, {}, old.name(),
                 fmt::format("the entity &{}; is removed", old.name()));
    } else {
      const bool is_harmless = is_harmless_change(old_dtd, old, *now);
      result.add(ChangeKind::EntityChanged, breaking_if(!is_harmless), {}, old.name(),
                 fmt::format("the entity &{}; stands for {}", old.name(),
                             is_harmless ? "other text"
                                         : "something else, which may not fit where it is used"));
    }
  }
  for (const Entity& now : new_dtd.entities.all) {
    if (!is_built_in(now) && find_in(old_dtd, now) == nullptr)
      result.add(ChangeKind::EntityAdded, Impact::Compatible, {}, now.name(),
                 fmt::format("the entity &{}; is new", now.name()));
  }
  for (const Span notation : old_dtd.notations) {
    if (new_dtd.notation_names.find(new_dtd.dialect->naming.key(notation.text(), scratch)))
      continue;
    result.add(ChangeKind::NotationRemoved, Impact::Breaking, {}, notation.text(),
               fmt::format("the notation \"{}\" is removed", notation.text()));
  }
}

}  // namespace

std::string_view name_of(Impact impact) {
  constexpr std::array<std::string_view, 3> kNames{"compatible", "undecided", "breaking"};
  return kNames.at(index_of(impact));
}

std::string_view name_of(ChangeKind kind) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"element-added", "element-removed", "content-wider", "content-narrower",
       "content-incomparable", "content-undecided", "markup-changed", "attribute-added",
       "attribute-removed", "attribute-required", "attribute-type", "attribute-default",
       "entity-added", "entity-removed", "entity-changed", "notation-removed", "dtd-faulty"});
  return kNames.at(index_of(kind));
}

Impact Comparison::impact() const {
  return changes.empty() ? Impact::Compatible
                         : std::ranges::max_element(changes, {}, &DtdChange::impact)->impact;
}

Comparison compare(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states) {
  Comparison result;
  const ContentComparer contents(old_dtd, new_dtd, states);
  const SgmlMarkupComparer markup(old_dtd, new_dtd, states);
  const AttributeComparer attributes(old_dtd, new_dtd);
  const auto error =
      std::ranges::find(new_dtd.faults.kept(), Severity::Error, &Diagnostic::severity);
  if (error != new_dtd.faults.kept().end() && old_dtd.faults.verdict() == Verdict::Valid) {
    result.add(ChangeKind::DtdFaulty, Impact::Breaking, {}, {},
               "the new DTD has an error, so no document is valid: " + error->message);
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
    if (const Element* now = declared_in(new_dtd, old.name())) {
      contents.compare(old, *now, result);
      if (!old_dtd.dialect->is_xml()) markup.compare(old, *now, result);
      attributes.compare(old, *now, result);
    } else {
      result.add(ChangeKind::ElementRemoved, Impact::Breaking, old.name(), {},
                 old_dtd.tag(symbol) + " is removed");
    }
    if (contents.was_usable(old)) continue;
    for (DtdChange& change : std::span(result.changes).subspan(known))
      change.impact = Impact::Compatible;  // No valid document has it.
  }
  for (const Symbol symbol : new_dtd.declaration_order) {
    if (declared_in(old_dtd, new_dtd[symbol].name()) == nullptr)
      result.add(ChangeKind::ElementAdded, Impact::Compatible, new_dtd[symbol].name(), {},
                 new_dtd.tag(symbol) + " is new");
  }
  compare_entities(old_dtd, new_dtd, result);
  return result;
}

}  // namespace dtdcheck::core
