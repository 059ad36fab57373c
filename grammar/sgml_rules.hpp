// ISO 8879 in the reference concrete syntax. The numbers are those of its clauses.
#pragma once

#include "grammar/common_rules.hpp"

namespace dtdcheck::core::grammar::sgml {

// 10.1.1: white space and comments. A separator may be left out next to a delimiter, and keywords
// end at the end of a name, so it is never required here.
const auto gap = -Token([](ParseState& s, Text rest) {
  std::size_t at = skip_space(rest);
  while (rest.substr(at).starts_with("--")) {
    const std::size_t end = rest.find("--", at + 2);
    if (end == npos) s.reject(rest.substr(at, 2), "this comment has no closing \"--\"");
    at = skip_space(rest, end + 2);
  }
  return at;
});

// 10.1.3
template <class Item>
auto group_of(Item item, std::string_view what) {
  return '(' >> (-spaces >> on(need(item, what), listed) >> -spaces) % connector >>
         need(')', R"-("|" or ")")-");
}
const auto name_group = group_of(name, "a name");
const auto names = on(name, listed) | name_group;

// 10.1.6
const auto external_id = on((on(keyword("SYSTEM"), start_id) |
                             (on(keyword("PUBLIC"), start_id) >> gap >> public_literal)) >>
                                -(gap >> system_literal),
                            finish_id);

// 11.2
const auto flag = (x3::lit('-') >> !x3::lit('-')) | keyword("O");
const auto flags = on(flag, [](ParseState& s, Text text) { s.element.start_flag = text; }) >> gap >>
                   on(need(flag, R"(a second omission flag, "-" or "O")"),
                      [](ParseState& s, Text text) { s.element.end_flag = text; });
const auto rank =
    on(+x3::char_('0', '9'), [](ParseState& s, Text text) { s.unsupported(text, "RANK"); });
inline auto exceptions(char sign, std::vector<Text> ElementDeclaration::*list) {
  return on(gap >> sign >> name_group,
            [list](ParseState& s, Text) { s.element.*list = std::exchange(s.names, {}); });
}
const auto declared_content = content("EMPTY", ContentKind::Empty) |
                              content("CDATA", ContentKind::Cdata) |
                              content("RCDATA", ContentKind::Rcdata);
const auto content_model = (content("ANY", ContentKind::Any) | model) >>
                           -exceptions('-', &ElementDeclaration::exclusions) >>
                           -exceptions('+', &ElementDeclaration::inclusions);
const auto element =
    keyword("ELEMENT") >> gap >>
    on(need(names, "the element's name"),
       [](ParseState& s, Text) { s.element.names = std::exchange(s.names, {}); }) >>
    gap >> -rank >> -flags >> gap >>
    need(declared_content | content_model, R"(EMPTY, CDATA, RCDATA, ANY or "(")") >> gap >>
    on(declaration_end, store_element);

// 11.3
const auto attribute_type =
    attribute_type_up_to(AttributeType::Nutokens) |
    on((notation_type >> gap >> need(name_group, "\"(\"")) | group_of(name_token, "a value"),
       take_values);
const auto value = default_literal | on(name_token, [](ParseState& s, Text text) {
                     s.attribute().default_value = text;
                   });
const auto attribute_default =
    default_kind("#REQUIRED", DefaultKind::Required) |
    default_kind("#IMPLIED", DefaultKind::Implied) |
    default_kind("#CURRENT", DefaultKind::Current) | default_kind("#CONREF", DefaultKind::Conref) |
    (default_kind("#FIXED", DefaultKind::Fixed) >> gap >> need(value, "a value")) | value;
const auto attribute =
    new_attribute >> gap >>
    need(attribute_type, "an attribute type, such as CDATA or (a | b)") >> gap >>
    need(attribute_default, "a default value, or a keyword such as #IMPLIED") >> gap;
const auto owners =
    -(on(keyword("#NOTATION"), [](ParseState& s, Text) { s.attlist.for_notations = true; }) >>
      gap) >>
    need(on(keyword("#ALL"), [](ParseState& s, Text) { s.attlist.for_all = true; }) |
             on(names, [](ParseState& s, Text) { s.attlist.names = std::exchange(s.names, {}); }),
         "the element's name");
const auto attlist = keyword("ATTLIST") >> gap >> owners >> gap >> *attribute >>
                     on(need('>', R"(an attribute's name or ">")"), store_attlist);

// 10.5
inline auto entity_kind(std::string_view word, EntityKind kind) {
  return on(keyword(word), [kind](ParseState& s, Text) { s.entity.kind = kind; });
}
inline auto bracketed(std::string_view word, std::string_view opener, std::string_view closer) {
  return on(keyword(word), [opener, closer](ParseState& s, Text) {
    s.entity.opener = opener;
    s.entity.closer = closer;
  });
}
const auto text_kind =
    entity_kind("CDATA", EntityKind::Cdata) | entity_kind("SDATA", EntityKind::Sdata) |
    entity_kind("PI", EntityKind::ProcessingInstruction) | bracketed("STARTTAG", "<", ">") |
    bracketed("ENDTAG", "</", ">") | bracketed("MS", "<![", "]]>") | bracketed("MD", "<!", ">");
const auto data_attributes = '[' >> *(spaces | literal | name_token | '=') >> need(']', "\"]\"");
const auto external_kind = entity_kind("SUBDOC", EntityKind::Subdocument) |
                           ((keyword("NDATA") | keyword("CDATA") | keyword("SDATA")) >> gap >>
                            entity_notation >> gap >> -data_attributes);
const auto entity = keyword("ENTITY") >> gap >> -(parameter_sign >> gap) >>
                    on(need(name | keyword("#DEFAULT"), "the entity's name"),
                       [](ParseState& s, Text text) { s.entity.name = text; }) >>
                    gap >> need(entity_value |
                                    (text_kind >> gap >> need(entity_value, "a value in quotes")) |
                                    (external_id >> gap >> -external_kind),
                                "a value in quotes, SYSTEM or PUBLIC") >>
                    gap >> on(declaration_end, store_entity);

// 11.4
const auto notation = keyword("NOTATION") >> gap >> notation_name >> gap >>
                      need(external_id, "SYSTEM or PUBLIC") >> gap >> declaration_end;

// 11.5 and 11.6
const auto mapping = literal >> gap >> on(need(name, "an entity's name"),
                                          [](ParseState& s, Text text) {
                                            s.shortref.mappings.emplace_back(s.literal, text);
                                          }) >>
                     gap;
const auto shortref = keyword("SHORTREF") >> gap >>
                      on(need(name, "the map's name"),
                         [](ParseState& s, Text text) { s.shortref.name = text; }) >>
                      gap >> *mapping >> on(declaration_end, [](ParseState& s, Text) {
                        s.result = std::move(s.shortref);
                      });
const auto usemap = keyword("USEMAP") >> gap >>
                    on(need(name | keyword("#EMPTY"), "a map's name"),
                       [](ParseState& s, Text text) { s.usemap.map = text; }) >>
                    gap >> -names >> gap >> on(declaration_end, [](ParseState& s, Text) {
                      s.result = UsemapDeclaration{s.usemap.map, std::move(s.names)};
                    });

const auto link = on(keyword("LINKTYPE") | keyword("LINK") | keyword("USELINK") | keyword("IDLINK"),
                     [](ParseState& s, Text text) { s.unsupported(text, "LINK"); });

const auto declaration = "<!" >>
                         need(element | attlist | entity | notation | shortref | usemap | link,
                              "ELEMENT, ATTLIST, ENTITY, NOTATION, SHORTREF or USEMAP");

// 11.1
const auto doctype_head = "<!" >> need(keyword("DOCTYPE"), "DOCTYPE") >> gap >> doctype_name >> gap
                          >> -external_id >> gap >> doctype_end;

}  // namespace dtdcheck::core::grammar::sgml
