// The X3 rules that XML and SGML share: names, literals and model groups.
//
// Rules have no attributes. Their actions fill in a ParseState, and every choice is made on its
// first token, so nothing is ever undone and a failure can say exactly what was expected.
#pragma once

#include <boost/spirit/home/x3.hpp>

#include "grammar/parse_state.hpp"

namespace dtdcheck::core::grammar {

namespace x3 = boost::spirit::x3;

struct StateTag;

template <class X3Context>
ParseState& state_of(const X3Context& context) {
  return x3::get<StateTag>(context);
}

/// A token that `measure(state, rest)` finds: its length, or 0 for none.
template <class Measure>
struct Token : x3::parser<Token<Measure>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr explicit Token(Measure function) : measure(function) {}

  template <class X3Context, class RuleContext, class Attribute>
  bool parse(const char*& first, const char* last, const X3Context& context, RuleContext& /*rule*/,
             Attribute& /*attribute*/) const {
    const std::size_t length = measure(state_of(context), Text(first, last));
    first += length;
    return length > 0;
  }

  Measure measure;
};

/// Calls `action(state, text)` with the text that `parser` matched.
template <class Parser, class Action>
constexpr auto on(Parser parser, Action action) {
  return x3::omit[x3::raw[x3::as_parser(parser)][([action](auto& context) {
    std::invoke(action, state_of(context),
                Text(x3::_attr(context).begin(), x3::_attr(context).end()));
  })]];
}

constexpr auto fail(std::string_view what) {
  return Token([what](ParseState& s, Text rest) -> std::size_t { s.expected(what, rest); });
}

/// `parser`, or else an error that says `what` was expected.
template <class Parser>
constexpr auto need(Parser parser, std::string_view what) {
  return x3::as_parser(parser) | fail(what);
}

/// A whole word, in capitals or, where names are folded, in any case.
inline std::size_t keyword_length(const ParseState& s, Text rest, std::string_view word) {
  const bool starts =
      s.context.naming.folds_names ? starts_ignoring_case(rest, word) : rest.starts_with(word);
  return starts && s.context.naming.token_length(rest.substr(word.size())) == 0 ? word.size() : 0;
}

constexpr auto keyword(std::string_view word) {
  return Token([word](ParseState& s, Text rest) { return keyword_length(s, rest, word); });
}

constexpr auto content(std::string_view word, ContentKind kind) {
  return on(keyword(word), [kind](ParseState& s, Text) { s.element.content = kind; });
}

constexpr auto default_kind(std::string_view word, DefaultKind kind) {
  return on(keyword(word), [kind](ParseState& s, Text) { s.attribute().default_kind = kind; });
}

/// An attribute type's keyword, from CDATA up to `last`.
constexpr auto attribute_type_up_to(AttributeType last) {
  return Token([last](ParseState& s, Text rest) -> std::size_t {
    for (std::uint8_t i = 0; i <= static_cast<std::uint8_t>(last); ++i) {
      const std::size_t length = keyword_length(s, rest, keyword_of(AttributeType{i}));
      if (length == 0) continue;
      s.attribute().type = AttributeType{i};
      return length;
    }
    return 0;
  });
}

inline constexpr auto spaces = Token([](ParseState&, Text rest) { return skip_space(rest); });
inline constexpr auto name =
    Token([](ParseState& s, Text rest) { return s.context.naming.name_length(rest); });
inline constexpr auto name_token =
    Token([](ParseState& s, Text rest) { return s.context.naming.token_length(rest); });
inline constexpr auto literal = Token([](ParseState& s, Text rest) -> std::size_t {
  if (!is_quote(peek(rest, 0))) return 0;
  const std::size_t end = rest.find(rest.front(), 1);
  if (end == npos) s.reject(rest.substr(0, 1), "this quoted text is not closed");
  s.literal = rest.substr(1, end - 1);
  return end + 1;
});

inline constexpr auto listed = [](ParseState& s, Text text) { s.names.push_back(text); };
inline constexpr auto new_attribute =
    on(name, [](ParseState& s, Text text) { s.attlist.attributes.emplace_back().name = text; });
inline constexpr auto take_values = [](ParseState& s, Text) {
  s.attribute().values = std::exchange(s.names, {});
};
inline constexpr auto notation_type = on(
    keyword("NOTATION"), [](ParseState& s, Text) { s.attribute().type = AttributeType::Notation; });
inline constexpr auto default_literal =
    on(literal, [](ParseState& s, Text) { s.attribute().default_value = s.literal; });
inline constexpr auto entity_value =
    on(literal, [](ParseState& s, Text) { s.entity.value = s.literal; });
inline constexpr auto parameter_sign =
    on('%', [](ParseState& s, Text) { s.entity.is_parameter = true; });
inline constexpr auto entity_notation =
    on(need(name, "a notation's name"), [](ParseState& s, Text text) {
      s.entity.kind = EntityKind::Unparsed;
      s.entity.notation = text;
    });
inline constexpr auto notation_name =
    on(need(name, "the notation's name"),
       [](ParseState& s, Text text) { s.result = NotationDeclaration{text}; });
inline constexpr auto doctype_name = on(need(name, "the root element's name"),
                                        [](ParseState& s, Text text) { s.doctype.name = text; });
inline constexpr auto doctype_end =
    on(need(x3::lit('[') | '>', R"(SYSTEM, PUBLIC, "[" or ">")"), [](ParseState& s, Text text) {
      s.doctype.end = text;
      s.doctype.id = s.id;
    });
inline constexpr auto declaration_end = need('>', "\">\"");

inline constexpr auto start_id = [](ParseState& s, Text) { s.id.emplace(); };
inline constexpr auto finish_id = [](ParseState& s, Text text) { s.id->whole = text; };
inline constexpr auto system_literal =
    on(literal, [](ParseState& s, Text) { s.id->system_id = s.literal; });
inline constexpr auto public_literal =
    on(need(literal, "a public identifier in quotes"), [](ParseState& s, Text) {
      constexpr std::string_view kSigns = "-'()+,./:=?;!*#@$_% \r\n";
      for (std::size_t at = 0; at < s.literal.size(); ++at) {
        const char c = s.literal[at];
        if (is_letter(c) || is_digit(c) || kSigns.find(c) != npos || (!s.is_xml() && c == '\t'))
          continue;
        s.reject(s.literal.substr(at, 1), "a public identifier cannot hold this character");
      }
      s.id->public_id = s.literal;
    });

inline constexpr auto store_element = [](ParseState& s, Text) { s.result = std::move(s.element); };
inline constexpr auto store_attlist = [](ParseState& s, Text) { s.result = std::move(s.attlist); };
inline constexpr auto store_entity = [](ParseState& s, Text) {
  if (s.entity.is_parameter && s.entity.kind != EntityKind::Text &&
      s.entity.kind != EntityKind::ProcessingInstruction) {
    s.reject(s.entity.name, "a parameter entity cannot hold data");
  }
  s.entity.id = s.id.value_or(ExternalIdText{});
  s.result = s.entity;
};

inline constexpr auto connector = Token([](ParseState& s, Text rest) -> std::size_t {
  const char c = peek(rest, 0);
  return c == ',' || c == '|' || (c == '&' && !s.is_xml()) ? 1 : 0;
});
inline constexpr auto data_tag_group = Token([](ParseState& s, Text rest) -> std::size_t {
  if (!s.is_xml() && rest.starts_with('[')) s.unsupported(rest.substr(0, 1), "DATATAG");
  return 0;
});

// The one recursive rule. open_group() bounds its depth.
const x3::rule<class GroupTag> group = "group";
const auto occurrence = on(x3::lit('?') | '*' | '+', &ParseState::set_occurrence);
const auto particle =
    need(on(name, [](ParseState& s, Text text) { s.add_name(text, s.context.intern(text)); }) |
             on(keyword("#PCDATA"), [](ParseState& s, Text text) { s.add_name(text, kText); }) |
             group | data_tag_group,
         R"(an element name or "(")") >>
    -occurrence;
const auto group_def = on('(', &ParseState::open_group) >>
                       (-spaces >> particle >> -spaces) % on(connector, &ParseState::connect) >>
                       on(need(')', R"-(",", "|" or ")")-"), &ParseState::close_group);
BOOST_SPIRIT_DEFINE(group)

const auto model = on(group >> -occurrence, [](ParseState& s, Text) { s.finish_model(); });

}  // namespace dtdcheck::core::grammar
