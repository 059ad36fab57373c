#include <fmt/core.h>

#include "dtd/build.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

void read_values(Build& build, const grammar::AttributeText& text, const Place& place,
                 Attribute& attribute) {
  std::string scratch;
  for (const grammar::Text value : text.values) {
    const auto [id, is_new] = attribute.values.intern(build.naming().key(value, scratch));
    if (is_new) {
      attribute.spelled_values.push_back(value);
    } else {
      build.faults()
          .add(
              Rule::DuplicateName, place(value),
              fmt::format("{} is listed twice among the values of \"{}\"", quote(value), text.name),
              "again")
          .also(place(attribute.spelled_values[index_of(id)]), "first");
    }
    if (text.type == AttributeType::Notation) build.notation_uses.push_back(place(value));
  }
}

void read_default(Build& build, const grammar::AttributeText& text, const Place& place,
                  Attribute& attribute) {
  std::string expanded;
  std::string scratch;

  const std::string_view value =
      build.general_entities.value_of(text.default_value, place(text.default_value), expanded);
  attribute.default_value = tokenise(value, attribute, build.naming(), scratch);
  if (attribute.type == AttributeType::Id ||
      fits_type(attribute.default_value, attribute, build.naming()))
    return;
  build.faults().add(
      Rule::BadAttributeDeclaration, place(text.default_value),
      fmt::format("the default {} does not fit the attribute \"{}\"", quote(value), text.name),
      "expected " + describe_type(attribute));
}

Attribute read_attribute(Build& build, const grammar::AttributeText& text, const Place& place) {
  Attribute attribute{
      text.type, text.default_kind, place.is_external, place.id, place(text.name), {}, {}, {}};
  read_values(build, text, place, attribute);
  if (attribute.has_default()) read_default(build, text, place, attribute);
  if (attribute.type == AttributeType::Id && attribute.default_kind != DefaultKind::Required &&
      attribute.default_kind != DefaultKind::Implied) {
    build.faults()
        .add(Rule::BadAttributeDeclaration, attribute.span,
             fmt::format("the ID attribute \"{}\" cannot have a default", text.name))
        .help("make it #IMPLIED or #REQUIRED");
  }
  return attribute;
}

void add_attribute(Build& build, Element& element, Attribute attribute) {
  build.grow(kPartsOfAttribute + attribute.values.size(), attribute.span);
  AttributeList& list = element.attributes;
  std::string scratch;
  const auto [id, is_new] = list.names.intern(build.naming().key(attribute.name(), scratch));
  if (!is_new) {
    build.dtd.repeated_attributes.push_back(
        {list.all[index_of(id)].span, attribute.span, attribute.declaration, element.symbol});
    return;
  }
  if (attribute.type == AttributeType::Id || attribute.type == AttributeType::Notation) {
    std::optional<AttributeId>& only =
        attribute.type == AttributeType::Id ? list.id : list.notation;
    if (only) {
      build.faults()
          .add(Rule::BadAttributeDeclaration, attribute.span,
               fmt::format("{} has two {} attributes", build.dtd.tag(element.symbol),
                           keyword_of(attribute.type)),
               "the second")
          .also(list.all[index_of(*only)].span, "the first")
          .element = element.name();
    }
    only = id;
  }
  if (attribute.default_kind == DefaultKind::Required) ++list.required;
  if (attribute.default_kind == DefaultKind::Current ||
      (attribute.has_default() && (attribute.refers_to_ids() || attribute.names_entities())))
    list.watched.push_back(id);
  if (attribute.has_default() && attribute.is_external) list.external_defaults.push_back(id);
  list.all.push_back(std::move(attribute));
}

/// Before annex K, a value alone had to tell which attribute it belongs to (ISO 8879, 11.3.3).
void check_values_are_distinct(Build& build, const std::vector<Attribute>& attributes,
                               const Place& place) {
  std::map<std::string_view, const Attribute*> owners;
  for (const Attribute& attribute : attributes) {
    for (std::size_t i = 0; i < attribute.values.size(); ++i) {
      const auto [owner, is_new] =
          owners.try_emplace(attribute.values.name(static_cast<ValueId>(i)), &attribute);
      if (is_new) continue;
      const std::string_view value = attribute.spelled_values[i];
      build.faults()
          .add(Rule::DuplicateName, place(value),
               fmt::format(R"({} is a value of both "{}" and "{}")", quote(value),
                           owner->second->name(), attribute.name()))
          .note("SGML allows that only under a declaration for \"ISO 8879:1986 (WWW)\"");
    }
  }
}

}  // namespace

void declare(Build& build, const grammar::AttlistDeclaration& declaration, const Place& place) {
  std::vector<Attribute> attributes;
  attributes.reserve(declaration.attributes.size());
  for (const grammar::AttributeText& text : declaration.attributes)
    attributes.push_back(read_attribute(build, text, place));
  if (declaration.for_notations) return;
  if (declaration.for_all)
    build.common_attributes.insert(build.common_attributes.end(), attributes.begin(),
                                   attributes.end());
  const bool is_classic_sgml = !build.dialect().is_xml() && !build.dialect().is_web_sgml;
  if (is_classic_sgml) check_values_are_distinct(build, attributes, place);
  for (const grammar::Text& name : declaration.names) {
    Element& element = build.element(build.intern(place(name)));
    if (element.attlist.source == nullptr) {
      element.attlist = place(name);
      if (!element.is_declared) element.declaration = place.id;
    }
    std::vector<Attribute>& known = element.attributes.all;
    if (is_classic_sgml && !known.empty()) {
      build.faults()
          .add(Rule::BadAttributeDeclaration, place(name),
               fmt::format("<{}> has a second ATTLIST", name))
          .also(known.front().span, "the first")
          .note("SGML allows that only under a declaration for \"ISO 8879:1986 (WWW)\"");
    }
    if (known.empty()) known.reserve(attributes.size());
    const bool is_last = &name == &declaration.names.back();
    for (Attribute& attribute : attributes)
      add_attribute(build, element, is_last ? std::move(attribute) : attribute);
  }
}

void finish_attributes(Build& build) {
  for (const Symbol symbol : build.dtd.declaration_order) {
    Element& element = build.element(symbol);
    std::string scratch;
    for (const Attribute& common : build.common_attributes) {
      if (element.attributes.find(build.naming().key(common.name(), scratch)) == nullptr)
        add_attribute(build, element, common);
    }
    if (element.content != ContentKind::Empty) continue;
    for (const Attribute& attribute : element.attributes.all) {
      const bool is_notation = attribute.type == AttributeType::Notation;
      if (!is_notation && attribute.default_kind != DefaultKind::Conref) continue;
      build.faults()
          .add(Rule::BadAttributeDeclaration, attribute.span,
               fmt::format("{} is EMPTY, so it cannot have a {} attribute", build.dtd.tag(symbol),
                           is_notation ? "NOTATION" : "#CONREF"))
          .element = element.name();
    }
  }
}

}  // namespace dtdcheck::core
