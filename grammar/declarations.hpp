// Markup declarations as the grammar reads them. Each Text is a view of the text that was parsed,
// so it also says where it stands.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "model/particle.hpp"
#include "syntax/declared.hpp"

namespace dtdcheck::core {

enum class AttributeType : std::uint8_t {
  Cdata,
  Id,
  Idref,
  Idrefs,
  Entity,
  Entities,
  Nmtoken,
  Nmtokens,
  Name,
  Names,
  Number,
  Numbers,
  Nutoken,
  Nutokens,
  Notation,
  Enumeration,
};

enum class DefaultKind : std::uint8_t { Value, Fixed, Required, Implied, Current, Conref };

enum class EntityKind : std::uint8_t {
  Text,  ///< Read as markup.
  Cdata,
  Sdata,
  ProcessingInstruction,
  Unparsed,  ///< NDATA, or SGML's external CDATA and SDATA.
  Subdocument,
};

/// The keyword of each type but Enumeration.
[[nodiscard]] std::string_view keyword_of(AttributeType type);

namespace grammar {

using Text = std::string_view;

struct ExternalIdText {
  Text keyword;
  std::optional<Text> public_id;
  std::optional<Text> system_id;
};

struct ElementDeclaration {
  std::vector<Text> names;
  std::optional<Text> start_flag;  ///< `-` or `O`.
  std::optional<Text> end_flag;
  ContentKind content = ContentKind::Elements;
  Particle model;
  std::vector<Text> exclusions;
  std::vector<Text> inclusions;
};

struct AttributeText {
  Text name;
  AttributeType type = AttributeType::Enumeration;
  std::vector<Text> values;
  DefaultKind default_kind = DefaultKind::Value;
  Text default_value;
};

struct AttlistDeclaration {
  std::vector<Text> names;
  bool for_notations = false;
  bool for_all = false;
  std::vector<AttributeText> attributes;
};

struct DataAttributeText {
  Text name;  ///< Empty if the value stands alone.
  Text value;
};

struct EntityDeclaration {
  Text name;  ///< May be `#DEFAULT`.
  bool is_parameter = false;
  EntityKind kind = EntityKind::Text;
  std::optional<Text> value;
  std::string_view opener;  ///< What STARTTAG, ENDTAG, MS and MD put around the value.
  std::string_view closer;
  ExternalIdText id;
  std::optional<Text> notation;
  Text data_type;  ///< NDATA, CDATA or SDATA, before a notation in SGML.
  std::vector<DataAttributeText> data_attributes;
};

struct NotationDeclaration {
  Text name;
  ExternalIdText id;  ///< Kept only in SGML.
};

struct Mapping {
  Text delimiter;
  Text entity;
};

struct ShortrefDeclaration {
  Text name;
  std::vector<Mapping> mappings;
};

struct UsemapDeclaration {
  Text map;  ///< May be `#EMPTY`.
  std::vector<Text> elements;
};

using Declaration = std::variant<ElementDeclaration, AttlistDeclaration, EntityDeclaration,
                                 NotationDeclaration, ShortrefDeclaration, UsemapDeclaration>;

/// A DOCTYPE, up to its `[` or `>`.
struct DoctypeHead {
  Text name;
  std::optional<ExternalIdText> id;
  Text end;
};

/// An XML declaration, or the text declaration of an external entity.
struct XmlDeclaration {
  Text whole;
  std::optional<Text> version;
  std::optional<Text> encoding;
  std::optional<Text> standalone;
};

}  // namespace grammar
}  // namespace dtdcheck::core
