#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "dtd/subset/declarers.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

void read_values(DtdBuilder& builder, const grammar::AttributeText& text,
                 const DeclarationSite& site, Attribute& attribute) {
  std::string scratch;
  attribute.values.reserve(text.values.size());
  attribute.spelled_values.reserve(text.values.size());
  for (const grammar::Text value : text.values) {
    const auto [id, is_new] = attribute.values.intern(builder.naming().key(value, scratch));
    if (is_new) {
      attribute.spelled_values.push_back(value);
    } else {
      Diagnostic& error = builder.diagnostics()
                              .add(Rule::DuplicateName, site(value),
                                   fmt::format("{} is listed twice among the values of \"{}\"",
                                               quote(value), text.name),
                                   "again")
                              .also(site(attribute.spelled_values[index_of(id)]), "first")
                              .about(text.name);
      if (const std::optional<Edit> removal = removal_of_alternative(trace(site(value)).written))
        error.guess({.edits = {*removal},
                     .message = "remove it",
                     .changed_uses = entities_holding(site(value))});
    }
  }
}

void set_default(DtdBuilder& builder, std::string_view value, Span where, Attribute& attribute) {
  std::string scratch;
  attribute.written_default = where;
  attribute.default_value = tokenise(value, attribute, builder.naming(), scratch);
  if (attribute.type == AttributeType::Id ||
      fits_type(attribute.default_value, attribute, builder.naming()))
    return;
  Diagnostic& error = builder.diagnostics()
                          .add(Rule::BadAttributeDeclaration, where,
                               fmt::format("the default {} does not fit the attribute \"{}\"",
                                           quote(value), attribute.name()))
                          .expected(describe_type(attribute))
                          .about(attribute.name());
  NearestName nearest(value);
  for (const std::string_view listed : attribute.spelled_values) {
    if (builder.diagnostics().has_time_for_hints()) nearest.offer(listed);
  }
  error.guess_spelling(where, nearest, "\"{}\"");
  // The typo may as well be in the list.
  if (!nearest.differs_only_in_case()) error.on_grounds(RepairKind::Guesswork);
  if (value.empty() && where.length == 0 && attribute.default_kind == DefaultKind::Value)
    error.guess(
        {{{{where.source, where.begin - 1, 2}, "#IMPLIED"}}, "for no default, write #IMPLIED"});
}

void add_attribute(DtdBuilder& builder, Element& element, Span owner, Attribute&& attribute) {
  builder.grow(kPartsOfAttribute + attribute.values.size(), attribute.span);
  AttributeList& list = element.attributes;
  std::string scratch;
  const auto [id, is_new] = list.names.intern(builder.naming().key(attribute.name(), scratch));
  if (!is_new) {
    builder.dtd.repeated_attributes.push_back({list.all[index_of(id)].span, attribute.span,
                                               attribute.declaration, element.symbol, owner});
    return;
  }
  if (attribute.type == AttributeType::Id || attribute.type == AttributeType::Notation) {
    std::optional<AttributeId>& only =
        attribute.type == AttributeType::Id ? list.id : list.notation;
    if (only) {
      builder.diagnostics()
          .add(Rule::BadAttributeDeclaration, attribute.span,
               fmt::format("{} has two {} attributes", builder.dtd.tag(element.symbol),
                           keyword_of(attribute.type)),
               "the second")
          .also(list.all[index_of(*only)].span, "the first")
          .about(attribute.name())
          .element = element.name();
    }
    only = id;
  }
  if (attribute.default_kind == DefaultKind::Required) ++list.required;
  if (attribute.default_kind == DefaultKind::Current ||
      (attribute.has_default() && (attribute.refers_to_ids() || attribute.names_entities())))
    list.checked_when_absent.push_back(id);
  if (attribute.has_default() && attribute.is_external) list.external_defaults.push_back(id);
  list.all.push_back(std::move(attribute));
}

/// Before annex K, a value alone had to tell which attribute it belongs to (ISO 8879, 11.3.3).
void check_values_are_distinct(DtdBuilder& builder, const std::vector<Attribute>& attributes,
                               const DeclarationSite& site) {
  std::map<std::string_view, const Attribute*> owners;
  for (const Attribute& attribute : attributes) {
    for (std::size_t i = 0; i < attribute.values.size(); ++i) {
      const auto [owner, is_new] =
          owners.try_emplace(attribute.values.name(static_cast<ValueId>(i)), &attribute);
      if (is_new) continue;
      const std::string_view value = attribute.spelled_values[i];
      builder.diagnostics()
          .add(Rule::DuplicateName, site(value),
               fmt::format(R"({} is a value of both "{}" and "{}")", quote(value),
                           owner->second->name(), attribute.name()))
          .about(attribute.name())
          .note("SGML allows that only under a declaration for \"ISO 8879:1986 (WWW)\"");
    }
  }
}

}  // namespace

Result<> AttributeDeclarer::read_attribute(const grammar::AttributeText& text,
                                           const DeclarationSite& site, Attribute& attribute) {
  const bool has_no_default =
      text.default_kind == DefaultKind::Required || text.default_kind == DefaultKind::Implied;
  attribute.type = text.type;
  attribute.default_kind = text.default_kind;
  attribute.is_free = text.type == AttributeType::Cdata &&
                      (has_no_default || text.default_kind == DefaultKind::Value);
  attribute.is_external = site.is_external;
  attribute.declaration = site.id;
  attribute.span = site(text.name);
  read_values(builder_, text, site, attribute);
  if (text.type == AttributeType::Notation) {
    for (const grammar::Text value : text.values) notations_.note_use(site(value));
  }
  if (attribute.has_default()) {
    std::string scratch;
    const auto value = values_.value_of(text.default_value, site(text.default_value), scratch);
    if (!value) return failure(value.error());
    set_default(builder_, *value, site(text.default_value), attribute);
    attribute.specific_data = values_.take_specific_data();
  }
  if (attribute.type == AttributeType::Id && !has_no_default) {
    builder_.diagnostics()
        .add(Rule::BadAttributeDeclaration, attribute.span,
             fmt::format("the ID attribute \"{}\" cannot have a default", text.name))
        .about(text.name)
        .help("write #IMPLIED or #REQUIRED in place of the default");
  }
  return success();
}

Result<> AttributeDeclarer::declare(const grammar::AttlistDeclaration& declaration,
                                    const DeclarationSite& site) {
  std::vector<Attribute> attributes;
  attributes.reserve(declaration.attributes.size());
  for (const grammar::AttributeText& text : declaration.attributes) {
    if (Result<> read = read_attribute(text, site, attributes.emplace_back()); !read) return read;
  }
  if (declaration.for_notations) {
    std::string scratch;
    for (const grammar::Text name : declaration.names) {
      builder_.grow(kPartsOfAttribute * attributes.size(), site(name));
      auto& known = builder_.dtd.data_attributes[std::string(builder_.naming().key(name, scratch))];
      known.insert(known.end(), attributes.begin(), attributes.end());
    }
    return {};
  }
  if (declaration.for_all) common_.insert(common_.end(), attributes.begin(), attributes.end());
  const bool is_classic_sgml = !builder_.dialect().is_xml() && !builder_.dialect().is_web_sgml;
  if (is_classic_sgml) check_values_are_distinct(builder_, attributes, site);
  for (const grammar::Text& name : declaration.names) {
    Element& element = builder_.element(site(name));
    builder_.dtd.attlists.push_back({element.symbol, site.id, site.written, attributes.size()});
    if (element.attlist.source == nullptr) {
      element.attlist = site(name);
      if (!element.is_declared) element.declaration = site.id;
    }
    std::vector<Attribute>& known = element.attributes.all;
    if (is_classic_sgml && !known.empty()) {
      builder_.diagnostics()
          .add(Rule::BadAttributeDeclaration, site(name),
               fmt::format("<{}> has a second ATTLIST", name))
          .about(name)
          .also(known.front().span, "the first")
          .note("SGML allows that only under a declaration for \"ISO 8879:1986 (WWW)\"");
    }
    if (known.empty()) known.reserve(attributes.size());
    element.attributes.names.reserve(attributes.size());
    const bool is_last = &name == &declaration.names.back();
    for (Attribute& attribute : attributes)
      add_attribute(builder_, element, site(name),
                    is_last ? std::move(attribute) : Attribute(attribute));
  }
  return {};
}

void AttributeDeclarer::finish() {
  for (const Symbol symbol : builder_.dtd.declaration_order) {
    Element& element = builder_.dtd.elements[index_of(symbol)];
    for (const Attribute& common : common_) {
      if (builder_.dtd.find_attribute(element, common.name()) == nullptr)
        add_attribute(builder_, element, element.span, Attribute(common));
    }
    if (element.content != ContentKind::Empty) continue;
    for (const Attribute& attribute : element.attributes.all) {
      const bool is_notation = attribute.type == AttributeType::Notation;
      if (!is_notation && attribute.default_kind != DefaultKind::Conref) continue;
      builder_.diagnostics()
          .add(Rule::BadAttributeDeclaration, attribute.span,
               fmt::format("{} is EMPTY, so it cannot have a {} attribute",
                           builder_.dtd.tag(symbol), is_notation ? "NOTATION" : "#CONREF"))
          .about(attribute.name())
          .element = element.name();
    }
  }
}

}  // namespace dtdcheck::core
