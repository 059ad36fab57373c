// Declared attributes, and which values fit them.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "base/text/name_table.hpp"
#include "grammar/declarations.hpp"
#include "syntax/dialect.hpp"

namespace dtdcheck::core {

/// Declarations are numbered as they are read.
enum class DeclarationId : std::uint32_t {};
enum class AttributeId : std::uint32_t {};
enum class ValueId : std::uint32_t {};

struct Entity;

/// The part of a value that an SDATA entity gave.
struct SpecificData {
  std::size_t begin = 0;
  const Entity* entity = nullptr;
  Span reference;
};

struct Attribute {
  [[nodiscard]] std::string_view name() const { return span.text(); }
  [[nodiscard]] bool has_default() const {
    return default_kind == DefaultKind::Value || default_kind == DefaultKind::Fixed;
  }
  [[nodiscard]] bool is_enumerated() const {
    return type == AttributeType::Enumeration || type == AttributeType::Notation;
  }
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool refers_to_ids() const {
    return type == AttributeType::Idref || type == AttributeType::Idrefs;
  }
  [[nodiscard]] bool names_entities() const {
    return type == AttributeType::Entity || type == AttributeType::Entities;
  }

  /// Whether its value means something beyond its form: an ID, or an entity.
  [[nodiscard]] bool is_identifier() const {
    return type == AttributeType::Id || refers_to_ids() || names_entities();
  }

  AttributeType type = AttributeType::Cdata;
  DefaultKind default_kind = DefaultKind::Implied;
  bool is_free = false;      ///< Any text will do, and giving it has no effect on other checks.
  bool is_external = false;  ///< In the sense of XML's standalone declaration.
  DeclarationId declaration{};
  Span span;                                  ///< Its name.
  Span written_default{};                     ///< Inside its quotes, if it has a default.
  std::string default_value{};                ///< In the form that tokenise() gives.
  std::vector<SpecificData> specific_data{};  ///< In that, if it is CDATA.
  NameTable<ValueId> values{};                ///< Folded, if the dialect folds names.
  std::vector<std::string_view> spelled_values{};
};

struct AttributeList {
  [[nodiscard]] const Attribute* find(const NameKey& key) const {
    const auto id = names.find(key);
    return id ? &all[index_of(*id)] : nullptr;
  }

  /// For one of its own.
  [[nodiscard]] AttributeId id_of(const Attribute& attribute) const {
    return static_cast<AttributeId>(&attribute - all.data());
  }
  /// Whether one is #CONREF, and so can leave the element empty.
  [[nodiscard]] bool has_content_reference() const {
    return std::ranges::count(all, DefaultKind::Conref, &Attribute::default_kind) > 0;
  }

  NameTable<AttributeId> names;
  std::vector<Attribute> all;
  std::size_t required = 0;
  /// Those whose absence needs a check: a default that names something, #CURRENT.
  std::vector<AttributeId> checked_when_absent;
  /// Those with a default that a standalone document may not rely on.
  std::vector<AttributeId> external_defaults;
  std::optional<AttributeId> id;
  std::optional<AttributeId> notation;
};

/// For a type other than CDATA: drops outer spaces, joins inner ones, and folds case as the dialect
/// does. The result may live in `scratch`.
[[nodiscard]] std::string_view tokenise(std::string_view value, const Attribute& attribute,
                                        const Naming& naming, std::string& scratch);
/// Whether a tokenised value has the form that the type needs.
[[nodiscard]] bool fits_type(std::string_view value, const Attribute& attribute,
                             const Naming& naming);
/// One that fits, for the author to replace. Nothing for a type whose values must name something.
[[nodiscard]] std::optional<std::string> blank_value(const Attribute& attribute);

/// "a name", "one of ...".
[[nodiscard]] std::string describe_type(const Attribute& attribute);

/// Calls `visit` with each word of a tokenised value.
template <class Visit>
void for_each_token(std::string_view value, Visit&& visit) {
  for (std::size_t space = value.find(' '); space != npos; space = value.find(' ')) {
    visit(value.substr(0, space));
    value.remove_prefix(space + 1);
  }
  visit(value);
}

}  // namespace dtdcheck::core
