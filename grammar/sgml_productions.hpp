// ISO 8879 in the reference concrete syntax, with the numbers of its productions.
#pragma once

#include "grammar/common_productions.hpp"

namespace dtdcheck::core::grammar::sgml {

// [65] ps: white space and comments. A separator may be left out next to a delimiter, and keywords
// end at the end of a name, so it is never required here.
const auto ps = -Terminal([](Parse& parse, Text rest) {
  const Naming& naming = parse.context.naming;
  std::size_t at = naming.skip_separators(rest);
  while (rest.substr(at).starts_with("--")) {
    const std::size_t end = rest.find("--", at + 2);
    if (end == npos) parse.reject(rest.substr(at, 2), "this comment has no closing \"--\"");
    at = end == npos ? rest.size() : naming.skip_separators(rest, end + 2);
  }
  return at;
});

const auto group_of = [](auto item) {
  return production<std::vector<Text>>('(' >> (-spaces >> result(item) >> -spaces) % connector >>
                                       need(sign(")"), R"-("|" or ")")-"));
};
// [68] name token group
const auto name_token_group = group_of(need(name_token, "a value"));
// [69] name group
const auto name_group = group_of(need(name, "a name"));
// [72] associated element type, and [117] element type
const auto element_types = production<std::vector<Text>>(result(name) | result(name_group));
// [73] external identifier
const auto external_id = production<ExternalIdText>(
    (field(&ExternalIdText::keyword, keyword("SYSTEM")) |
     (field(&ExternalIdText::keyword, keyword("PUBLIC")) >> ps >> public_literal)) >>
    -(ps >> field(&ExternalIdText::system_id, literal)));

// [121] rank suffix
const auto rank_suffix = unsupported(
    "RANK", Terminal([](Parse&, Text rest) { return read_code_point(rest, false).length; }));
// [123] start-tag minimization, and [124] end-tag minimization
const auto minimization =
    production<Text>((result(sign("-")) >> !x3::lit('-')) | result(keyword("O")));
// [122] omitted tag minimization
const auto omitted_tag_minimization = field(&ElementDeclaration::start_flag, minimization) >> ps >>
                                      field(&ElementDeclaration::end_flag,
                                            need(minimization,
                                                 R"(a second omission flag, "-" or "O")"));
// [125] declared content
const auto declared_content = content("EMPTY", ContentKind::Empty) |
                              content("CDATA", ContentKind::Cdata) |
                              content("RCDATA", ContentKind::Rcdata);
// [138] exceptions
const auto exceptions = -(ps >> '-' >> field(&ElementDeclaration::exclusions, name_group)) >>
                        -(ps >> '+' >> field(&ElementDeclaration::inclusions, name_group));
// [116] element declaration
const auto element_declaration = production<ElementDeclaration>(
    keyword("ELEMENT") >> ps >>
    field(&ElementDeclaration::names, need(element_types, "the element's name")) >> ps >>
    -rank_suffix >> -omitted_tag_minimization >> ps >>
    need(declared_content | ((content("ANY", ContentKind::Any) | content_model) >> exceptions),
         R"(EMPTY, CDATA, RCDATA, ANY or "(")") >>
    ps >> declaration_end);

// [145] declared value
const auto declared_value = [] {
  using enum AttributeType;
  return xml_attribute_type | attribute_types<Name, Names, Number, Numbers, Nutoken, Nutokens>() |
         (attribute_types<Notation>() >> ps >>
          field(&AttributeText::values, need(name_group, "\"(\""))) |
         field(&AttributeText::values, name_token_group);
}();
// [33] attribute value specification
const auto value = field(&AttributeText::default_value, literal) |
                   field(&AttributeText::default_value, name_token);
// [147] default value
const auto default_value =
    default_kind("#REQUIRED", DefaultKind::Required) |
    default_kind("#IMPLIED", DefaultKind::Implied) |
    default_kind("#CURRENT", DefaultKind::Current) | default_kind("#CONREF", DefaultKind::Conref) |
    (default_kind("#FIXED", DefaultKind::Fixed) >> ps >> need(value, "a value")) | value;
// [143] attribute definition
const auto attribute_definition = production<AttributeText>(
    field(&AttributeText::name, name) >> ps >>
    need(declared_value, "an attribute type, such as CDATA or (a | b)") >> ps >>
    need(default_value, "a default value, or a keyword such as #IMPLIED") >> ps);
// [141] attribute definition list declaration
const auto attlist_declaration = production<AttlistDeclaration>(
    keyword("ATTLIST") >> ps >>
    -(field(&AttlistDeclaration::for_notations, true, keyword("#NOTATION")) >> ps) >>
    need(field(&AttlistDeclaration::for_all, true, keyword("#ALL")) |
             field(&AttlistDeclaration::names, element_types),
         "the element's name") >>
    ps >> *field(&AttlistDeclaration::attributes, attribute_definition) >>
    need(sign(">"), R"(an attribute's name or ">")"));

const auto entity_kind = [](std::string_view word, EntityKind kind) {
  return field(&EntityDeclaration::kind, kind, keyword(word));
};
// [107] bracketed text
const auto bracketed = [](std::string_view word, std::string_view opener, std::string_view closer) {
  return on(keyword(word), [opener, closer](EntityDeclaration& entity, Text, Parse&) {
    entity.opener = opener;
    entity.closer = closer;
  });
};
// [106] data text, or [107], before its literal
const auto text_kind =
    entity_kind("CDATA", EntityKind::Cdata) | entity_kind("SDATA", EntityKind::Sdata) |
    entity_kind("PI", EntityKind::ProcessingInstruction) | bracketed("STARTTAG", "<", ">") |
    bracketed("ENDTAG", "</", ">") | bracketed("MS", "<![", "]]>") | bracketed("MD", "<!", ">");
// [32] attribute specification. A word is a value, unless an equals sign follows it.
const auto data_attribute = production<DataAttributeText>(
    field(&DataAttributeText::value, name_token) >> -spaces >>
    -('=' >> -spaces >> on(need(production<Text>(result(literal) | result(name_token)), "a value"),
                           [](DataAttributeText& attribute, Text text, Parse&) {
                             attribute = {attribute.value, text};
                           }) >>
      -spaces));
// [149.2] data attribute specification
const auto data_attributes = '[' >> -spaces >>
                             *field(&EntityDeclaration::data_attributes, data_attribute) >>
                             need(sign("]"), "\"]\"");
// [109] entity type
const auto data_type = production<Text>(result(keyword("NDATA")) | result(keyword("CDATA")) |
                                        result(keyword("SDATA")));
const auto entity_type = entity_kind("SUBDOC", EntityKind::Subdocument) |
                         (field(&EntityDeclaration::data_type, data_type) >> ps >>
                          entity_notation >> ps >> -data_attributes);
// [105] entity text
const auto entity_value = field(&EntityDeclaration::value, literal);
const auto entity_text = entity_value |
                         (text_kind >> ps >> need(entity_value, "a value in quotes")) |
                         (field(&EntityDeclaration::id, external_id) >> ps >> -entity_type);
// [102] entity name
const auto entity_name = -(field(&EntityDeclaration::is_parameter, true, sign("%")) >> ps) >>
                         need(field(&EntityDeclaration::name, name) |
                                  field(&EntityDeclaration::name, keyword("#DEFAULT")),
                              "the entity's name");
// [101] entity declaration
const auto entity_declaration = production<EntityDeclaration>(
    keyword("ENTITY") >> ps >> entity_name >> ps >>
    need(entity_text, "a value in quotes, SYSTEM or PUBLIC") >> ps >>
    on(declaration_end, [](EntityDeclaration& entity, Text, Parse& parse) {
      if (entity.is_parameter && entity.kind != EntityKind::Text &&
          entity.kind != EntityKind::ProcessingInstruction)
        parse.reject(entity.name, "a parameter entity cannot hold data");
    }));

// [148] notation declaration
const auto notation_declaration = production<NotationDeclaration>(
    keyword("NOTATION") >> ps >>
    field(&NotationDeclaration::name, need(name, "the notation's name")) >> ps >>
    field(&NotationDeclaration::id, need(external_id, "SYSTEM or PUBLIC")) >> ps >>
    declaration_end);

const auto mapping =
    production<Mapping>(field(&Mapping::delimiter, literal) >> ps >>
                        field(&Mapping::entity, need(name, "an entity's name")) >> ps);
// [150] short reference mapping declaration
const auto shortref_declaration = production<ShortrefDeclaration>(
    keyword("SHORTREF") >> ps >> field(&ShortrefDeclaration::name, need(name, "the map's name")) >>
    ps >> *field(&ShortrefDeclaration::mappings, mapping) >> declaration_end);
// [152] short reference use declaration
const auto usemap_declaration = production<UsemapDeclaration>(
    keyword("USEMAP") >> ps >>
    need(field(&UsemapDeclaration::map, name) | field(&UsemapDeclaration::map, keyword("#EMPTY")),
         "a map's name") >>
    ps >> -field(&UsemapDeclaration::elements, element_types) >> ps >> declaration_end);

// [154] link type declaration, and those that go with it
const auto link_declaration =
    unsupported("LINK", production<Text>(result(keyword("LINKTYPE")) | result(keyword("LINK")) |
                                         result(keyword("USELINK")) | result(keyword("IDLINK"))));

const auto markup_declaration = production<Declaration>(
    "<!" >> need(result(element_declaration) | result(attlist_declaration) |
                     result(entity_declaration) | result(notation_declaration) |
                     result(shortref_declaration) | result(usemap_declaration) | link_declaration,
                 "ELEMENT, ATTLIST, ENTITY, NOTATION, SHORTREF or USEMAP"));

// [110] document type declaration, up to its subset
const auto doctype_head =
    production<DoctypeHead>("<!" >> need(keyword("DOCTYPE"), "DOCTYPE") >> ps >> doctype_name >>
                            ps >> -field(&DoctypeHead::id, external_id) >> ps >> doctype_end);

}  // namespace dtdcheck::core::grammar::sgml
