#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text/wording.hpp"
#include "grammar/parse.hpp"

namespace dtdcheck::core {

std::string_view keyword_of(AttributeType type) {
  constexpr auto kKeywords = std::to_array<std::string_view>(
      {"CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS", "NAME",
       "NAMES", "NUMBER", "NUMBERS", "NUTOKEN", "NUTOKENS", "NOTATION", ""});
  return kKeywords.at(index_of(type));
}

namespace grammar {
namespace {

constexpr std::size_t kUsualGroup = 2;

std::string not_in_xml(const std::string& why, const Context& context) {
  return why + (context.offers_sgml ? "; if this is SGML, give --syntax sgml" : "");
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_curly_quote(char32_t code) { return code >= U'\u2018' && code <= U'\u201F'; }

std::string hint_for(Text rest, const Context& context, SgmlHabit habit) {
  const char32_t code = decode_utf8(rest).code;
  if (is_curly_quote(code))
    return "this is a curly quote, as word processors type them; use a straight \" or '";
  if (code == U'\u00A0') return "this is a no-break space; use an ordinary one";
  if (rest.starts_with('<'))
    return "the \">\" that ends the declaration before this one may be missing";
  if (rest.starts_with('%'))
    return "a parameter entity is referenced as %name; and declared as <!ENTITY % name ...>";
  if (context.syntax == Syntax::Sgml) {
    return code == '_' || code == ':' ? "names may hold this character only if the SGML "
                                        "declaration says so; give one with --sgml-declaration"
                                      : "";
  }
  const Text word = rest.substr(0, context.naming.token_length(rest));
  if (!habit.help.empty() && rest.starts_with(habit.opener))
    return not_in_xml(std::string(habit.help), context);
  if (rest.starts_with('&')) return not_in_xml("XML has no & groups", context);
  if (rest.starts_with("--")) return not_in_xml("XML has no comments inside declarations", context);
  if (rest.starts_with("+(") || rest.starts_with("-("))
    return not_in_xml("XML has no inclusions or exclusions", context);
  if (is_among(word, {"-", "O", "o"})) return not_in_xml("XML has no tag omission flags", context);
  if (is_among(word, {"CDATA", "RCDATA", "SDATA", "PI", "NAME", "NAMES", "NUMBER", "NUMBERS",
                      "NUTOKEN", "NUTOKENS", "SHORTREF", "USEMAP"}) ||
      rest.starts_with("#CURRENT") || rest.starts_with("#CONREF") || rest.starts_with("#DEFAULT")) {
    return not_in_xml("XML does not have this keyword here", context);
  }
  const std::string capitals =
      upper(rest.starts_with('#') ? context.naming.name_at(rest, 1) : word);
  if (rest.find(capitals) > 1 &&
      is_among(capitals, {"ELEMENT", "ATTLIST", "ENTITY", "NOTATION", "DOCTYPE", "SYSTEM", "PUBLIC",
                          "EMPTY", "ANY", "CDATA", "PCDATA", "REQUIRED", "IMPLIED", "FIXED"})) {
    return not_in_xml("XML writes " + capitals + " in capitals", context);
  }
  return {};
}

void check_xml_mixed_content(const Particle& model, Parse& parse) {
  const auto text_of = [&](const Particle& particle) {
    return Span{parse.text.source, particle.begin, particle.end - particle.begin}.text();
  };
  const std::string form =
      not_in_xml("XML writes mixed content only as (#PCDATA) or (#PCDATA | a | b)*", parse.context);
  for_each_name(model, [&](const Particle& name) {
    if (name.symbol == kText && &name != model.members.data())
      parse.reject(text_of(name), "#PCDATA must come first, in the outermost group", form);
  });
  for (const Particle& member : std::span(model.members).subspan(1)) {
    if (model.kind != Particle::Kind::Choice)
      parse.reject(text_of(member), R"(names after #PCDATA must be separated by "|")", form);
    if (!member.is_plain(Particle::Kind::Name))
      parse.reject(text_of(member), "mixed content lists plain names, with no groups or indicators",
                   form);
  }
  if (model.occurrence == Occurrence::ZeroOrMore ||
      (model.members.size() == 1 && model.occurrence == Occurrence::Once))
    return;
  const Text whole = text_of(model);
  parse.reject(whole.substr(whole.size() - 1), R"-(mixed content must end with ")*")-",
               "put a star after the closing bracket, as in (#PCDATA | a)*");
}

}  // namespace

void Parse::expected(std::string_view what, Text rest, SgmlHabit habit) {
  if (error) return;
  if (!context.words_errors) return reject(rest, {});
  if (rest.empty())
    return reject(rest, fmt::format("expected {}, but the declaration ends here", what),
                  "a \">\" or a closing quote may be missing");
  const std::size_t sign = rest.starts_with('#') ? 1 : 0;
  const Text found = rest.substr(0, std::max({sign + context.naming.token_length(rest.substr(sign)),
                                              decode_utf8(rest).length, std::size_t{1}}));
  reject(found,
         fmt::format("expected {}, found {}", what,
                     is_space(found.front()) ? "white space"
                     : found == "\""         ? "'\"'"
                                             : quote(found)),
         hint_for(rest, context, habit));
}

void Parse::reject(Text where, std::string message, std::string help) {
  if (error) return;
  error.emplace(Rule::SyntaxError, span_of(text, where), std::move(message));
  if (!help.empty()) error->hint(std::move(help));
}

void open_group(Particle& group, Text bracket, Parse& parse) {
  enforce(parse.context.limits, &Limits::group_depth, ++parse.open_groups,
          span_of(parse.text, bracket));
  group.begin = parse.offset_of(bracket);
  group.members.reserve(kUsualGroup);
}

void connect(Particle& group, Text connector, Parse& parse) {
  const Particle::Kind kind = connector == ","   ? Particle::Kind::Sequence
                              : connector == "|" ? Particle::Kind::Choice
                                                 : Particle::Kind::All;
  if (group.members.size() > 1 && group.kind != kind && !parse.error) {
    parse.reject(connector, fmt::format(R"(one group cannot use both "{}" and "{}")",
                                        trim(connector_of(group.kind)), connector));
    parse.error->help(
        "if both signs are meant, put brackets around the parts that belong together");
  }
  group.kind = kind;
}

void close_group(Particle& group, Text bracket, Parse& parse) {
  --parse.open_groups;
  group.end = parse.offset_of(bracket) + 1;
}

void set_name(Particle& particle, Text name, Parse& parse) {
  particle.kind = Particle::Kind::Name;
  particle.symbol = name.starts_with('#') ? kText : parse.context.intern(name);
  if (particle.symbol == kText) particle.occurrence = Occurrence::ZeroOrMore;
  particle.begin = parse.offset_of(name);
  particle.end = particle.begin + narrow(name.size());
}

void set_occurrence(Particle& particle, Text indicator, Parse& parse) {
  if (particle.is_name() && particle.symbol == kText)
    parse.reject(indicator, "#PCDATA takes no indicator",
                 "it already stands for any amount of text");
  particle.occurrence = occurrence_of(indicator != "+", indicator != "?");
}

void set_model(ElementDeclaration& element, Particle& model, Parse& parse) {
  element.model = std::move(model);
  if (!mentions(element.model, kText)) return;
  element.content = ContentKind::Mixed;
  if (parse.is_xml()) check_xml_mixed_content(element.model, parse);
}

}  // namespace grammar
}  // namespace dtdcheck::core
