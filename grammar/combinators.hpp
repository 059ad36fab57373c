// What the productions are written with, on top of Boost.Spirit X3.
//
// A production has a result of its own type, and names the field that each of its parts fills.
// Every choice is made on its first token, so nothing is ever undone, and a failure can say exactly
// what was expected.
#pragma once

#include <boost/spirit/home/x3.hpp>

#include "grammar/parse.hpp"

namespace dtdcheck::core::grammar {

namespace x3 = boost::spirit::x3;

struct ParseTag;

/// The text that `measure(parse, rest)` finds: its length, or 0 for none.
template <class Measure>
struct Terminal : x3::parser<Terminal<Measure>> {
  using attribute_type = Text;
  static constexpr bool has_attribute = true;

  constexpr explicit Terminal(Measure function) : measure(function) {}

  template <class X3Context, class Owner, class Attribute>
  bool parse(const char*& first, const char* last, const X3Context& context, Owner& /*owner*/,
             Attribute& attribute) const {
    Parse& parse = x3::get<ParseTag>(context);
    const Text token(first, parse.error ? 0 : measure(parse, Text(first, last)));
    if constexpr (std::is_same_v<Attribute, Text>) attribute = token;
    first += token.size();
    return !token.empty();
  }

  Measure measure;
};

/// As x3::expect, but the error is recorded rather than thrown.
template <class Subject>
struct Need : x3::unary_parser<Subject, Need<Subject>> {
  static constexpr bool is_pass_through_unary = true;

  template <class X3Context, class Owner, class Attribute>
  bool parse(const char*& first, const char* last, const X3Context& context, Owner& owner,
             Attribute& attribute) const {
    if (this->subject.parse(first, last, context, owner, attribute)) return true;
    x3::get<ParseTag>(context).expected(what, Text(first, last), habit);
    return false;
  }

  std::string_view what;
  SgmlHabit habit;
};

template <class Parser>
constexpr auto need(Parser parser, std::string_view what, SgmlHabit habit = {}) {
  return Need<Parser>{{parser}, what, habit};
}

/// As an x3::rule, but its parts have a result to fill even where nobody wants that result.
template <class Value, class Subject>
struct Production : x3::parser<Production<Value, Subject>> {
  using attribute_type = Value;
  static constexpr bool has_attribute = true;

  template <class X3Context, class Owner, class Attribute>
  bool parse(const char*& first, const char* last, const X3Context& context, Owner& /*owner*/,
             Attribute& attribute) const {
    if constexpr (std::is_same_v<Attribute, Value>) {
      return subject.parse(first, last, context, attribute, x3::unused);
    } else {
      Value unwanted{};
      return subject.parse(first, last, context, unwanted, x3::unused);
    }
  }

  Subject subject;
};

template <class Value, class Parser>
constexpr auto production(Parser parser) {
  return Production<Value, Parser>{{}, parser};
}

/// Calls `action(result, found, parse)` with the result of the production, and that of `parser`.
template <class Parser, class Action>
constexpr auto on(Parser parser, Action action) {
  return parser[([action](auto& context) {
    Parse& parse = x3::get<ParseTag>(context);
    if (!parse.error) action(x3::_val(context), x3::_attr(context), parse);
  })];
}

/// Assigns, or adds one item to a list.
inline constexpr auto store = []<class Target, class Found>(Target& target, Found& found, Parse&) {
  if constexpr (requires { target.push_back(std::move(found)); }) {
    constexpr std::size_t kUsualList = 8;
    if (target.capacity() == 0) target.reserve(kUsualList);
    target.push_back(std::move(found));
  } else {
    target = std::move(found);
  }
};

template <class Parser>
constexpr auto result(Parser parser) {
  return on(parser, store);
}

template <class Owner, class Member, class Parser>
constexpr auto field(Member Owner::*member, Parser parser) {
  return on(parser, [member](Owner& owner, auto& found, Parse& parse) {
    store(owner.*member, found, parse);
  });
}

/// Gives the field a fixed value if `parser` matches.
template <class Owner, class Member, class Parser>
constexpr auto field(Member Owner::*member, std::type_identity_t<Member> value, Parser parser) {
  return on(parser, [member, value](Owner& owner, auto&, Parse&) { owner.*member = value; });
}

}  // namespace dtdcheck::core::grammar
