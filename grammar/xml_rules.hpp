// XML 1.0 (fifth edition). The numbers are those of its productions.
#pragma once

#include "grammar/common_rules.hpp"

namespace dtdcheck::core::grammar::xml {

const auto gap = need(spaces, "white space");

template <class Item>
auto alternatives(Item item, std::string_view what) {
  return '(' >> (-spaces >> on(need(item, what), listed) >> -spaces) % '|' >>
         need(')', R"-("|" or ")")-");
}

// [75] and [83]
const auto system_id = need(system_literal, "a system identifier in quotes");
const auto system_only = on(keyword("SYSTEM"), start_id) >> gap >> system_id;
const auto public_part = on(keyword("PUBLIC"), start_id) >> gap >> public_literal;
const auto external_id = on(
    system_only | (public_part >> need(spaces, "white space and a system identifier") >> system_id),
    finish_id);

// [45] to [51]
const auto element = keyword("ELEMENT") >> gap >>
                     on(need(name, "the element's name"),
                        [](ParseState& s, Text text) { s.element.names = {text}; }) >>
                     gap >> need(content("EMPTY", ContentKind::Empty) |
                                     content("ANY", ContentKind::Any) | model,
                                 R"(EMPTY, ANY or "(")") >>
                     -spaces >> on(declaration_end, store_element);

// [52] to [60]
const auto attribute_type =
    attribute_type_up_to(AttributeType::Nmtokens) |
    on((notation_type >> gap >> need(alternatives(name, "a notation's name"), "\"(\"")) |
           alternatives(name_token, "a value"),
       take_values);
const auto attribute_default = default_kind("#REQUIRED", DefaultKind::Required) |
                               default_kind("#IMPLIED", DefaultKind::Implied) |
                               (default_kind("#FIXED", DefaultKind::Fixed) >> gap >>
                                need(default_literal, "a value in quotes")) |
                               default_literal;
const auto attribute = new_attribute >> need(spaces, "white space and the attribute's type") >>
                       need(attribute_type, "an attribute type, such as CDATA or (a | b)") >>
                       need(spaces, "white space and the attribute's default") >>
                       need(attribute_default, "#REQUIRED, #IMPLIED, #FIXED or a value in quotes");
const auto attlist = keyword("ATTLIST") >> gap >>
                     on(need(name, "the element's name"),
                        [](ParseState& s, Text text) { s.attlist.names = {text}; }) >>
                     *(spaces >> attribute) >> -spaces >>
                     on(need('>', R"(an attribute's name or ">")"), store_attlist);

// [70] to [76]
const auto entity_name =
    on(need(name, "the entity's name"), [](ParseState& s, Text text) { s.entity.name = text; });
const auto entity_text = "a value in quotes, SYSTEM or PUBLIC";
const auto entity = keyword("ENTITY") >> gap >>
                    ((parameter_sign >> gap >> entity_name >> gap >>
                      need(entity_value | external_id, entity_text)) |
                     (entity_name >> gap >>
                      need(entity_value | (external_id >>
                                           -(spaces >> keyword("NDATA") >> gap >> entity_notation)),
                           entity_text))) >>
                    -spaces >> on(declaration_end, store_entity);

// [82]
const auto notation = keyword("NOTATION") >> gap >> notation_name >> gap >>
                      need(system_only | (public_part >> -(spaces >> system_literal)),
                           "SYSTEM or PUBLIC") >>
                      -spaces >> declaration_end;

const auto declaration = "<!" >> need(element | attlist | entity | notation,
                                      "ELEMENT, ATTLIST, ENTITY or NOTATION");

// [28]
const auto doctype_head = "<!" >> need(keyword("DOCTYPE"), "DOCTYPE") >> gap >> doctype_name >>
                          -(spaces >> external_id) >> -spaces >> doctype_end;

// [23] and [77]
inline auto setting(std::string_view word, std::optional<Text> XmlDeclaration::*field) {
  return spaces >> keyword(word) >> -spaces >> need('=', "\"=\"") >> -spaces >>
         on(need(literal, "a value in quotes"),
            [field](ParseState& s, Text) { s.xml.*field = s.literal; });
}
const auto xml_declaration =
    on(keyword("<?xml") >> -setting("version", &XmlDeclaration::version) >>
           -setting("encoding", &XmlDeclaration::encoding) >>
           -setting("standalone", &XmlDeclaration::standalone) >> -spaces >>
           need(x3::lit("?>"), R"(version, encoding and standalone in that order, then "?>")"),
       [](ParseState& s, Text text) { s.xml.whole = text; });

}  // namespace dtdcheck::core::grammar::xml
