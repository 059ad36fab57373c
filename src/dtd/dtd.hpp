// A DTD once it is read. It does not change, and threads share it.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/text/external_id.hpp"
#include "dtd/attribute.hpp"
#include "model/content_model.hpp"

namespace dtdcheck::core {

enum class EntityId : std::uint32_t {};
enum class NotationId : std::uint32_t {};
enum class MapId : std::uint32_t {};

/// Every name that the DTD uses for an element has one of these, declared or not.
struct Element {
  [[nodiscard]] std::string_view name() const { return symbol == kText ? "#PCDATA" : span.text(); }
  [[nodiscard]] bool excludes(Symbol child) const {
    return std::ranges::find(exclusions, child) != exclusions.end();
  }

  Symbol symbol{};
  bool is_declared = false;
  bool is_external = false;
  bool has_broken_attlist = false;  ///< So it may have attributes that are not listed.
  bool may_omit_start = false;
  bool may_omit_end = false;
  ContentKind content = ContentKind::Any;
  DeclarationId declaration{};  ///< If it is not declared, that of its first ATTLIST.
  Span span;                    ///< Its name in its declaration, or else where it is first used.
  Span written;                 ///< Its whole declaration, before expansion.
  Span attlist;                 ///< Its name in its first ATTLIST, if it has one.
  Span start_flag;              ///< Empty if it has no omission flags.
  /// Particles carry offsets in `span.source`. Set for Elements and Mixed.
  std::shared_ptr<const ContentModel> model;
  Word inclusions;
  Word exclusions;
  AttributeList attributes;
  std::optional<MapId> map;
};

struct DataAttribute {
  std::string name;  ///< Empty if its value stands alone.
  std::string text;
  std::vector<SpecificData> specific_data;
};

/// What an unparsed entity's declaration says of its data.
struct EntityData {
  std::string type;  ///< NDATA, CDATA or SDATA.
  Span notation;
  std::vector<DataAttribute> attributes{};
};

struct Entity {
  /// What an internal entity's text holds, so that most references need not read it.
  enum class Holds : std::uint8_t { Nothing, Space, Text, References, Markup };

  [[nodiscard]] std::string_view name() const { return span.text(); }

  /// Whether its text must be read again wherever it is used.
  [[nodiscard]] bool needs_reading() const {
    return holds == Holds::References || holds == Holds::Markup;
  }

  EntityKind kind = EntityKind::Text;
  Holds holds = Holds::Markup;
  bool is_external_markup = false;  ///< Declared outside the internal subset proper.
  bool is_broken = false;           ///< Its declaration had an error, so its uses report no more.
  bool is_used = false;             ///< Kept for parameter entities.
  DeclarationId declaration{};
  Span span;  ///< Its name.
  /// If it is internal. In an SGML general entity, CR is a record end and LF a record start.
  Span text;
  Span written;  ///< Its whole declaration, before expansion.
  std::unique_ptr<ExternalRequest> external;
  std::unique_ptr<EntityData> data;
};

struct Notation {
  Span span;  ///< Its name.
  ExternalId id;
  bool is_external = false;
};

/// One thing that a prolog or a DTD holds.
struct Markup {
  enum class Kind : std::uint8_t {
    Declaration,
    Comment,
    Instruction,
    Wrapper,  ///< The SGML declaration, or the `<!DOCTYPE name [`, that a DTD's file starts with.
  };

  /// For a comment or a processing instruction, of which `whole` is all.
  static Markup misc(Span whole, const Dialect& dialect) {
    if (!whole.text().starts_with("<?")) return {Kind::Comment, whole, whole};
    return {Kind::Instruction, whole.part(2, whole.length - (dialect.is_xml() ? 4 : 3)), whole};
  }

  Kind kind;
  Span text;  ///< With its parameter entities expanded. An instruction's lacks its delimiters.
  Span written;
};

struct EntityTable {
  [[nodiscard]] const Entity* find(const NameKey& key) const {
    const auto id = names.find(key);
    return id ? &all[index_of(*id)] : nullptr;
  }

  NameTable<EntityId> names;
  std::deque<Entity> all;
};

struct ShortReferenceMap {
  struct Mapping {
    std::string delimiter;  ///< With \n for a record start, \r for a record end, and B for blanks.
    Span entity;
  };

  Span span;
  bool is_declared = false;
  std::vector<Mapping> mappings;
};

/// One ATTLIST, for one of its elements.
struct Attlist {
  Symbol element{};
  DeclarationId declaration{};
  Span written;
  std::size_t attribute_count = 0;
};

/// A marked section that is read.
struct IncludedSection {
  Span keywords;  ///< As they are written.
  DeclarationId first{};
  DeclarationId end{};  ///< The first that is not in it.
};

/// An attribute's declaration that has no effect, because an earlier one binds.
struct Redeclaration {
  Span first;
  Span again;
  DeclarationId declaration{};
  Symbol element{};
  Span owner;  ///< The element's name in the later ATTLIST.
};

/// An entity's declaration that has no effect, because an earlier one binds.
struct LostEntity {
  const Entity* binding = nullptr;
  Entity lost;
  bool is_parameter = false;
  bool follows_a_use = false;
};

struct Dtd {
  explicit Dtd(std::shared_ptr<const Dialect> written_in, Diagnostics none_yet = Diagnostics())
      : dialect(std::move(written_in)), diagnostics(std::move(none_yet)) {
    element_names.intern(std::string_view("#PCDATA"));
    elements.emplace_back();
  }

  const Element& operator[](Symbol symbol) const { return elements[index_of(symbol)]; }
  /// By a name as anyone might write it.
  [[nodiscard]] const Element* find_element(std::string_view name) const {
    std::string scratch;
    const auto symbol = element_names.find(dialect->naming.key(name, scratch));
    return symbol && *symbol != kText ? &(*this)[*symbol] : nullptr;
  }
  /// These two are null unless it is declared. A document's symbols may go beyond the DTD's.
  [[nodiscard]] const Element* declaration(Symbol symbol) const {
    return index_of(symbol) < elements.size() && (*this)[symbol].is_declared ? &(*this)[symbol]
                                                                             : nullptr;
  }
  [[nodiscard]] const Element* declaration(std::string_view name) const {
    const Element* element = find_element(name);
    return element != nullptr && element->is_declared ? element : nullptr;
  }
  [[nodiscard]] const Attribute* find_attribute(const Element& element,
                                                std::string_view name) const {
    std::string scratch;
    return element.attributes.find(dialect->naming.key(name, scratch));
  }
  [[nodiscard]] Speller speller() const {
    return [this](Symbol symbol) { return (*this)[symbol].name(); };
  }
  /// `name` is as it is written.
  [[nodiscard]] const Entity* find_parameter_entity(std::string_view name) const {
    std::string scratch;
    return parameter_entities.find(dialect->naming.entity_key(name, scratch));
  }
  [[nodiscard]] const Notation* find_notation(std::string_view name) const {
    std::string scratch;
    const auto id = notation_names.find(dialect->naming.key(name, scratch));
    return id ? &notations[index_of(*id)] : nullptr;
  }
  /// "<para>", or "text".
  [[nodiscard]] std::string tag(Symbol symbol) const {
    return symbol == kText ? "text" : "<" + std::string((*this)[symbol].name()) + ">";
  }
  [[nodiscard]] std::vector<std::string> tags(const Word& word) const {
    std::vector<std::string> result;
    for (const Symbol symbol : word) result.push_back(tag(symbol));
    return result;
  }

  std::shared_ptr<const Dialect> dialect;
  NameTable<Symbol> element_names;
  std::deque<Element> elements;  ///< By symbol.
  Word declaration_order;
  EntityTable entities;
  EntityTable parameter_entities;
  NameTable<NotationId> notation_names;
  std::vector<Notation> notations;
  std::map<std::string, std::vector<Attribute>> data_attributes;  ///< By their notation's key.
  NameTable<MapId> map_names;
  std::vector<ShortReferenceMap> maps;

  std::deque<Markup> markup;  ///< All that was read and is sound, in order.
  std::vector<Attlist> attlists;
  std::vector<IncludedSection> included_sections;
  /// Each place where a declaration names an element, if they were asked for.
  std::optional<std::vector<Span>> element_mentions;
  std::vector<Redeclaration> repeated_attributes;
  std::deque<LostEntity> overridden_entities;
  std::set<std::pair<DeclarationId, Rule>> ignored;
  std::vector<Span> ignored_sections;
  /// Whether its first element declaration has omission flags, if it has one.
  std::optional<bool> starts_with_flags;
  bool uses_parameter_entities = false;
  /// The general entities that attribute defaults use, which an internal subset could override.
  std::set<std::string> entities_in_defaults;

  Diagnostics diagnostics;
  bool has_gaps = false;  ///< Some of its text could not be read, even with repairs.
  std::deque<Source> sources;
  std::deque<Inclusion> inclusions;
};

/// Gives a model of `from` the symbols of `to`. Names that `to` lacks are numbered after its own.
inline Particle translate(Particle model, const Dtd& from, const Dtd& to) {
  for_each_name(model, [&](Particle& name) {
    if (name.symbol == kText) return;
    const Element* known = to.find_element(from[name.symbol].name());
    name.symbol = known != nullptr ? known->symbol
                                   : Symbol{narrow(to.elements.size() + index_of(name.symbol))};
  });
  return model;
}

inline Span span_of(const Particle& particle, const Element& owner) {
  return {owner.span.source, particle.begin, particle.end - particle.begin};
}

}  // namespace dtdcheck::core
