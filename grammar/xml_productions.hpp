// XML 1.0 (fifth edition), with the numbers of its productions.
#pragma once

#include "grammar/common_productions.hpp"

namespace dtdcheck::core::grammar::xml {

const auto gap = need(spaces, "white space");
const auto element_name =
    need(name, "the element's name", {"(", "XML declares one element at a time"});

// [83] PublicID
const auto public_id = field(&ExternalIdText::keyword, keyword("PUBLIC")) >> gap >> public_literal;
const auto system_literal = [](SgmlHabit habit) {
  return field(&ExternalIdText::system_id, need(literal, "a system identifier in quotes", habit));
};
const auto system_id = field(&ExternalIdText::keyword, keyword("SYSTEM")) >> gap >>
                       system_literal({});
// [75] ExternalID
const auto external_id = [](SgmlHabit habit) {
  return production<ExternalIdText>(
      system_id | (public_id >> need(spaces, "white space and a system identifier", habit) >>
                   system_literal(habit)));
};

// [46] contentspec
const auto content_spec =
    content("EMPTY", ContentKind::Empty) | content("ANY", ContentKind::Any) | content_model;
// [45] elementdecl
const auto element_declaration = production<ElementDeclaration>(
    keyword("ELEMENT") >> gap >> field(&ElementDeclaration::names, element_name) >> gap >>
    need(content_spec, R"(EMPTY, ANY or "(")") >> -spaces >> declaration_end);

// [59] Enumeration
const auto enumeration = [](auto value) {
  return '(' >> (-spaces >> field(&AttributeText::values, value) >> -spaces) % '|' >>
         need(sign(")"), R"-("|" or ")")-");
};
// [58] NotationType
const auto notation_type = attribute_types<AttributeType::Notation>() >> gap >>
                           need(enumeration(need(name, "a notation's name")), "\"(\"");
// [54] AttType
const auto attribute_type =
    xml_attribute_type | notation_type | enumeration(need(name_token, "a value"));
// [60] DefaultDecl
const auto default_value = field(&AttributeText::default_value, literal);
const auto default_declaration = default_kind("#REQUIRED", DefaultKind::Required) |
                                 default_kind("#IMPLIED", DefaultKind::Implied) |
                                 (default_kind("#FIXED", DefaultKind::Fixed) >> gap >>
                                  need(default_value, "a value in quotes")) |
                                 default_value;
// [53] AttDef
const auto attribute_definition = production<AttributeText>(
    field(&AttributeText::name, name) >> need(spaces, "white space and the attribute's type") >>
    need(attribute_type, "an attribute type, such as CDATA or (a | b)") >>
    need(spaces, "white space and the attribute's default") >>
    need(default_declaration, "#REQUIRED, #IMPLIED, #FIXED or a value in quotes"));
// [52] AttlistDecl
const auto attlist_declaration = production<AttlistDeclaration>(
    keyword("ATTLIST") >> gap >> field(&AttlistDeclaration::names, element_name) >>
    *(spaces >> field(&AttlistDeclaration::attributes, attribute_definition)) >> -spaces >>
    need(sign(">"), R"(an attribute's name or ">")"));

const auto entity_name = field(&EntityDeclaration::name, need(name, "the entity's name"));
// [73] EntityDef, and [74] PEDef
const auto entity_definition = [](auto after_id) {
  return need(
      field(&EntityDeclaration::value, literal) |
          (field(&EntityDeclaration::id,
                 external_id({">", "XML needs a system identifier after the public one"})) >>
           after_id),
      "a value in quotes, SYSTEM or PUBLIC");
};
// [76] NDataDecl
const auto ndata_declaration = spaces >> keyword("NDATA") >> gap >> entity_notation;
// [70] EntityDecl: [72] PEDecl, or [71] GEDecl
const auto entity_declaration = production<EntityDeclaration>(
    keyword("ENTITY") >> gap >> ((field(&EntityDeclaration::is_parameter, true, sign("%")) >> gap >>
                                  entity_name >> gap >> entity_definition(x3::eps)) |
                                 (entity_name >> gap >> entity_definition(-ndata_declaration))) >>
    -spaces >> declaration_end);

// [82] NotationDecl
const auto notation_declaration = production<NotationDeclaration>(
    keyword("NOTATION") >> gap >>
    field(&NotationDeclaration::name, need(name, "the notation's name")) >> gap >>
    need(production<ExternalIdText>(system_id | (public_id >> -(spaces >> literal))),
         "SYSTEM or PUBLIC") >>
    -spaces >> declaration_end);

// [29] markupdecl
const auto markup_declaration = production<Declaration>(
    "<!" >> need(result(element_declaration) | result(attlist_declaration) |
                     result(entity_declaration) | result(notation_declaration),
                 "ELEMENT, ATTLIST, ENTITY or NOTATION"));

// [28] doctypedecl, up to its subset
const auto doctype_head = production<DoctypeHead>(
    "<!" >> need(keyword("DOCTYPE"), "DOCTYPE") >> gap >> doctype_name >>
    -(spaces >> field(&DoctypeHead::id,
                      external_id({"", "XML needs a system identifier after the public one"}))) >>
    -spaces >> doctype_end);

// [24] VersionInfo, [80] EncodingDecl and [32] SDDecl
const auto setting = [](std::string_view word, std::optional<Text> XmlDeclaration::*value) {
  return spaces >> keyword(word) >> -spaces >> need(sign("="), "\"=\"") >> -spaces >>
         field(value, need(literal, "a value in quotes"));
};
// [23] XMLDecl, and [77] TextDecl
const auto xml_declaration = production<XmlDeclaration>(
    on(x3::raw[keyword("<?xml") >> -setting("version", &XmlDeclaration::version) >>
               -setting("encoding", &XmlDeclaration::encoding) >>
               -setting("standalone", &XmlDeclaration::standalone) >> -spaces >>
               need(x3::lit("?>"), R"(version, encoding and standalone in that order, then "?>")")],
       [](XmlDeclaration& found, auto text, Parse&) {
         found.whole = {text.begin(), text.end()};
       }));

}  // namespace dtdcheck::core::grammar::xml
