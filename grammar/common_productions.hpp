// What XML and SGML share: tokens and model groups. Each has its production's number in XML 1.0,
// then in ISO 8879.
#pragma once

#include "grammar/combinators.hpp"
#include "syntax/dialect.hpp"

namespace dtdcheck::core::grammar {

/// Any one of these characters.
constexpr auto sign(std::string_view signs) {
  return Terminal([signs](Parse&, Text rest) -> std::size_t {
    return !rest.empty() && std::ranges::find(signs, rest.front()) != signs.end() ? 1 : 0;
  });
}

/// A whole word, in capitals or, where names are folded, in any case.
constexpr auto keyword(std::string_view word) {
  return Terminal([word](Parse& parse, Text rest) {
    const Naming& naming = parse.context.naming;
    if (to_upper(peek(rest, 0)) != to_upper(word.front())) return std::size_t{0};
    const bool starts =
        naming.folds_names ? starts_ignoring_case(rest, word) : rest.starts_with(word);
    return starts && naming.token_length(rest.substr(word.size())) == 0 ? word.size() : 0;
  });
}

template <class Parser>
constexpr auto unsupported(std::string_view feature, Parser parser) {
  return on(parser, [feature](auto&, Text text, Parse& parse) {
    throw unsupported_feature(feature, span_of(parse.text, text));
  });
}

// [3], [5]
inline constexpr auto spaces =
    Terminal([](Parse& parse, Text rest) { return parse.context.naming.skip_separators(rest); });
// [5], [55]
inline constexpr auto name =
    Terminal([](Parse& parse, Text rest) { return parse.context.naming.name_length(rest); });
// [7], [57]
inline constexpr auto name_token =
    Terminal([](Parse& parse, Text rest) { return parse.context.naming.token_length(rest); });
inline constexpr auto declaration_end = need(sign(">"), "\">\"");

// [9] to [11]; [34], [66] and [75]. The result is without its quotes.
const auto literal = production<Text>(
    on(Terminal([](Parse& parse, Text rest) -> std::size_t {
         if (!is_quote(peek(rest, 0))) return 0;
         const std::size_t end = rest.find(rest.front(), 1);
         if (end == npos) parse.reject(rest.substr(0, 1), "this quoted text is not closed");
         return end + 1;
       }),
       [](Text& inside, Text quoted, Parse&) { inside = quoted.substr(1, quoted.size() - 2); }));

// [12], [74]
const auto public_literal =
    on(need(literal, "a public identifier in quotes"),
       [](ExternalIdText& id, Text text, Parse& parse) {
         constexpr std::string_view kSigns = "-'()+,./:=?;!*#@$_% \r\n";
         for (const char& c : text) {
           if (!is_letter(c) && !is_digit(c) && kSigns.find(c) == npos &&
               (parse.is_xml() || c != '\t'))
             parse.reject({&c, 1}, "a public identifier cannot hold this character");
         }
         id.public_id = text;
       });

// [131]
inline constexpr auto connector = Terminal([](Parse& parse, Text rest) -> std::size_t {
  const char c = peek(rest, 0);
  return c == ',' || c == '|' || (c == '&' && !parse.is_xml()) ? 1 : 0;
});
// [132]
const auto occurrence = on(sign("?*+"), set_occurrence);
// [133]
const auto data_tag_group =
    unsupported("DATATAG", Terminal([](Parse& parse, Text rest) -> std::size_t {
                  return !parse.is_xml() && rest.starts_with('[') ? 1 : 0;
                }));

// The one recursive production. open_group() bounds its depth.
const x3::rule<class ModelGroupTag, Particle> model_group = "model group";
// [48], [128]
const auto content_token =
    production<Particle>(need(on(name, set_name) | on(keyword("#PCDATA"), set_name) |
                                  result(model_group) | data_tag_group,
                              R"(an element name or "(")") >>
                         -occurrence);
// [49] to [51], [127]
const auto model_group_def = on(sign("("), open_group) >>
                             (-spaces >> field(&Particle::members, content_token) >> -spaces) %
                                 on(connector, connect) >>
                             on(need(sign(")"), R"-(",", "|" or ")")-"), close_group);
BOOST_SPIRIT_DEFINE(model_group)

// [47], [126]
const auto content_model = on(production<Particle>(result(model_group) >> -occurrence), set_model);

// Parts of the declarations that both syntaxes have.

inline auto content(std::string_view word, ContentKind kind) {
  return field(&ElementDeclaration::content, kind, keyword(word));
}

inline auto default_kind(std::string_view word, DefaultKind kind) {
  return field(&AttributeText::default_kind, kind, keyword(word));
}

template <AttributeType... Types>
auto attribute_types() {
  return (field(&AttributeText::type, Types, keyword(keyword_of(Types))) | ...);
}

// [55] and [56]
const auto xml_attribute_type = [] {
  using enum AttributeType;
  return attribute_types<Cdata, Id, Idref, Idrefs, Entity, Entities, Nmtoken, Nmtokens>();
}();

const auto entity_notation =
    on(need(name, "a notation's name"), [](EntityDeclaration& entity, Text text, Parse&) {
      entity.kind = EntityKind::Unparsed;
      entity.notation = text;
    });
const auto doctype_name = field(&DoctypeHead::name, need(name, "the root element's name"));
const auto doctype_end =
    field(&DoctypeHead::end, need(sign("[>"), R"(SYSTEM, PUBLIC, "[" or ">")"));

}  // namespace dtdcheck::core::grammar
