#include "grammar/parse_state.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "text/index.hpp"
#include "text/wording.hpp"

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
constexpr std::string_view kTrySgml = "; if this is SGML, give --syntax sgml";

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_curly_quote(char32_t code) { return code >= U'\u2018' && code <= U'\u201F'; }

}  // namespace

std::string ParseState::hint_for(Text rest) const {
  const char32_t code = decode_utf8(rest).code;
  if (is_curly_quote(code))
    return "this is a curly quote, as word processors type them; use a straight \" or '";
  if (code == U'\u00A0') return "this is a no-break space; use an ordinary one";
  if (rest.starts_with('<'))
    return "the \">\" that ends the declaration before this one may be missing";
  if (rest.starts_with('%'))
    return "a parameter entity is referenced as %name; and declared as <!ENTITY % name ...>";
  if (!is_xml()) {
    return code == '_' || code == ':' ? "names may hold this character only if the SGML "
                                        "declaration says so; give one with --sgml-declaration"
                                      : "";
  }
  const Text word = rest.substr(0, context.naming.token_length(rest));
  if (!doctype.name.empty() && id && id->public_id && !id->system_id)
    return fmt::format("XML needs a system identifier after the public one{}", kTrySgml);
  if (rest.starts_with('&')) return fmt::format("XML has no & groups{}", kTrySgml);
  if (rest.starts_with("--"))
    return fmt::format("XML has no comments inside declarations{}", kTrySgml);
  if (rest.starts_with("+(") || rest.starts_with("-("))
    return fmt::format("XML has no inclusions or exclusions{}", kTrySgml);
  if (is_among(word, {"-", "O", "o"}))
    return fmt::format("XML has no tag omission flags{}", kTrySgml);
  if (rest.starts_with('(') && element.names.empty() && attlist.names.empty())
    return fmt::format("XML declares one element at a time{}", kTrySgml);
  if (is_among(word, {"CDATA", "RCDATA", "SDATA", "PI", "NAME", "NAMES", "NUMBER", "NUMBERS",
                      "NUTOKEN", "NUTOKENS", "SHORTREF", "USEMAP"}) ||
      rest.starts_with("#CURRENT") || rest.starts_with("#CONREF") || rest.starts_with("#DEFAULT")) {
    return fmt::format("XML does not have this keyword here{}", kTrySgml);
  }
  const std::string capitals =
      upper(rest.starts_with('#') ? context.naming.name_at(rest, 1) : word);
  if (rest.find(capitals) > 1 &&
      is_among(capitals, {"ELEMENT", "ATTLIST", "ENTITY", "NOTATION", "DOCTYPE", "SYSTEM", "PUBLIC",
                          "EMPTY", "ANY", "CDATA", "PCDATA", "REQUIRED", "IMPLIED", "FIXED"})) {
    return fmt::format("XML writes {} in capitals{}", capitals, kTrySgml);
  }
  return {};
}

void ParseState::expected(std::string_view what, Text rest) const {
  if (rest.empty())
    reject(rest, fmt::format("expected {}, but the declaration ends here", what),
           "a \">\" or a closing quote may be missing");
  const std::size_t sign = rest.starts_with('#') ? 1 : 0;
  const Text found = rest.substr(0, std::max({sign + context.naming.token_length(rest.substr(sign)),
                                              decode_utf8(rest).length, std::size_t{1}}));
  reject(found,
         fmt::format("expected {}, found {}", what,
                     is_space(found.front()) ? "white space"
                     : found == "\""         ? "'\"'"
                                             : quote(found)),
         hint_for(rest));
}

void ParseState::reject(Text where, std::string message, std::string help) const {
  Diagnostic error(Rule::SyntaxError, span_of(text_, where), std::move(message));
  if (!help.empty()) error.help(std::move(help));
  throw Abort(std::move(error));
}

void ParseState::unsupported(Text where, std::string_view feature) const {
  throw Abort({Rule::UnsupportedFeature, span_of(text_, where),
               fmt::format("the SGML feature {} is not supported", feature)});
}

std::uint32_t ParseState::offset_of(Text part) const { return narrow(span_of(text_, part).begin); }

Text ParseState::text_of(const Particle& particle) const {
  return Span{text_.source, particle.begin, particle.end - particle.begin}.text();
}

void ParseState::open_group(Text bracket) {
  if (open_.empty()) open_.emplace_back();
  enforce(context.limits, &Limits::group_depth, open_.size(), span_of(text_, bracket));
  open_.emplace_back().begin = offset_of(bracket);
  open_.back().members.reserve(kUsualGroup);
}

void ParseState::add_name(Text name, Symbol symbol) {
  Particle& particle = open_.back().members.emplace_back(
      Particle::name(symbol, symbol == kText ? Occurrence::ZeroOrMore : Occurrence::Once));
  particle.begin = offset_of(name);
  particle.end = particle.begin + narrow(name.size());
  if (symbol == kText) element.content = ContentKind::Mixed;
}

void ParseState::connect(Text connector) {
  const Particle::Kind kind = connector == ","   ? Particle::Kind::Sequence
                              : connector == "|" ? Particle::Kind::Choice
                                                 : Particle::Kind::All;
  Particle& group = open_.back();
  if (group.members.size() > 1 && group.kind != kind) {
    reject(connector,
           fmt::format(R"(one group cannot use both "{}" and "{}")", trim(connector_of(group.kind)),
                       connector),
           "put brackets around the parts that belong together");
  }
  group.kind = kind;
}

void ParseState::close_group(Text bracket) {
  Particle group = std::move(open_.back());
  open_.pop_back();
  group.end = offset_of(bracket) + 1;
  open_.back().members.push_back(std::move(group));
}

void ParseState::set_occurrence(Text indicator) {
  Particle& particle = open_.back().members.back();
  if (particle.is_name() && particle.symbol == kText)
    reject(indicator, "#PCDATA takes no indicator", "it already stands for any amount of text");
  particle.occurrence = occurrence_of(indicator != "+", indicator != "?");
}

void ParseState::finish_model() {
  element.model = std::move(open_.back().members.back());
  if (is_xml() && element.content == ContentKind::Mixed) check_xml_mixed_content();
}

void ParseState::check_xml_mixed_content() const {
  const Particle& model = element.model;
  const std::string form =
      fmt::format("XML writes mixed content only as (#PCDATA) or (#PCDATA | a | b)*{}", kTrySgml);
  for_each_name(model, [&](const Particle& name) {
    if (name.symbol == kText && &name != model.members.data())
      reject(text_of(name), "#PCDATA must come first, in the outermost group", form);
  });
  for (const Particle& member : std::span(model.members).subspan(1)) {
    if (model.kind != Particle::Kind::Choice)
      reject(text_of(member), R"(names after #PCDATA must be separated by "|")", form);
    if (!member.is_plain(Particle::Kind::Name))
      reject(text_of(member), "mixed content lists plain names, with no groups or indicators",
             form);
  }
  if (model.occurrence == Occurrence::ZeroOrMore ||
      (model.members.size() == 1 && model.occurrence == Occurrence::Once))
    return;
  const Text whole = text_of(model);
  reject(whole.substr(whole.size() - 1), R"-(mixed content must end with ")*")-",
         "put a star after the closing bracket, as in (#PCDATA | a)*");
}

}  // namespace grammar
}  // namespace dtdcheck::core
