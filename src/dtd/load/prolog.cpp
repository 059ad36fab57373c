#include "dtd/load/prolog.hpp"

#include "dtd/entity/xml_declaration.hpp"
#include "dtd/subset/declaration_repair.hpp"
#include "syntax/declaration_parts.hpp"
#include "syntax/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

void note_xml_model(Span instruction, Prolog& prolog) {
  StartTag settings;  // After its "<", it has the shape of one.
  settings.read(instruction.text().substr(1));
  if (settings.name == "xml-model" || settings.name == "oxygen")
    prolog.schema_instructions.push_back(instruction.text());
  if (prolog.xml_model || settings.name != "xml-model") return;
  const auto named = [&](std::string_view name) {
    return std::ranges::find(settings.attributes, name, &StartTag::Attribute::name);
  };
  if (named("type") != settings.attributes.end() && named("type")->value == "application/xml-dtd" &&
      named("href") != settings.attributes.end())
    prolog.xml_model = grammar::span_of(instruction, named("href")->value);
}

/// The first token that is no comment, instruction or white space. It is empty, and at the end of
/// the text, if there is none or more text might give another.
Token first_markup(std::string_view head, const Dialect& dialect) {
  const Declared nothing(dialect);
  for (Lexer lexer(head, nothing, Expecting::Anything); !lexer.is_done();) {
    const Token token = lexer.next();
    const bool is_misc =
        token.kind == Token::Kind::Comment || token.kind == Token::Kind::Instruction;
    if (is_misc && token.is_cut) break;
    if (!is_misc && !trim(token.text).empty()) return token;
  }
  return {.text = head.substr(head.size())};
}

/// For an XML declaration, whose encoding must not be lost.
Guess move_to_start(Span declaration) {
  const std::string_view text = declaration.source->text;
  const Span before{declaration.source, 0, declaration.begin};
  if (trim(before.text()).empty())
    return {{{before, ""}}, "remove the white space before it", {}, {RepairKind::Invisible}};
  const Span line{declaration.source, declaration.begin,
                  skip_space(text, declaration.end()) - declaration.begin};
  return {{insert_before(before, std::string(line.text())), {line, ""}}, "move it to the start"};
}

/// Even after an error, `prolog.end` is past what was read.
Result<> read_misc(const Source& head, bool is_whole, const Dialect& dialect, Prolog& prolog) {
  for (;;) {
    const Naming& naming = prolog.sgml ? prolog.sgml->dialect->naming : dialect.naming;
    prolog.end = naming.skip_separators(head.text, prolog.end);
    const Span rest = head.whole().from(prolog.end);
    if (!dialect.is_xml() && !prolog.sgml && starts_ignoring_case(rest.text(), "<!SGML")) {
      const Result<SgmlDeclaration> declaration = read_sgml_declaration(rest);
      if (!declaration) return failure(declaration.error());
      prolog.sgml_end = prolog.end += prolog.sgml.emplace(*declaration).length;
      continue;
    }
    if (!starts_misc_markup(rest.text(), dialect)) return {};
    MiscMarkup markup = read_misc_markup(rest.text(), rest, dialect);
    constexpr std::size_t kMostErrors = 100;
    const bool is_read_past = (markup.is_closed || is_whole) && prolog.errors.size() < kMostErrors;
    prolog.end += is_read_past ? markup.repaired_length : markup.length;
    if (rest.text().starts_with("<?")) note_xml_model(rest.part(0, markup.length), prolog);
    if (!markup.error) {
      prolog.markup.push_back(Markup::misc(rest.part(0, markup.length), dialect));
      continue;
    }
    if (rest.begin > 0 && !prolog.xml && Naming::xml().name_at(rest.text(), 2) == "xml" &&
        markup.is_closed)
      markup.error->guesses = {move_to_start(rest.part(0, markup.length))};
    if (!is_read_past) return failure(std::move(*markup.error));
    prolog.errors.push_back(std::move(*markup.error));
  }
}

Result<> read_doctype_head(Span rest, const Dialect& dialect, const Limits& limits,
                           std::deque<Source>& store, Prolog& prolog) {
  const grammar::Context context{dialect.syntax, dialect.naming, limits, {}};
  Result<grammar::DoctypeHead> parsed =
      grammar::parse_doctype_head(prolog.doctype_text = rest, context);
  if (parsed) {
    prolog.end = grammar::span_of(rest, prolog.doctype.emplace(*parsed).end).end();
    return {};
  }
  const auto error_in = [&](Span text) {
    Result<grammar::DoctypeHead> tried = grammar::parse_doctype_head(text, context);
    return tried ? std::nullopt : std::optional(std::move(tried.error()));
  };
  const Span broken = rest.part(0, declaration_length(rest.text()));
  std::optional<DeclarationRepair> repair =
      repair_declaration({broken, dialect, nullptr, error_in, store});
  if (!repair) return failure(std::move(parsed.error()));
  std::ranges::move(repair->errors, std::back_inserter(prolog.errors));
  prolog.end = broken.end() - (repair->text.source->text.size() - repair->text.length);
  return grammar::parse_doctype_head(prolog.doctype_text = repair->text, context)
      .map([&](const auto& doctype) { prolog.doctype = doctype; });
}

Result<> read_all_parts(const Source& head, bool is_whole, const Dialect& dialect,
                        const Limits& limits, std::deque<Source>& store, Prolog& prolog) {
  if (dialect.is_xml()) {
    auto [declaration, error] =
        read_xml_declaration(head.whole(), grammar::XmlDeclarationOf::Document);
    if (error) prolog.errors.push_back(std::move(*error));
    if ((prolog.xml = declaration)) prolog.end = prolog.xml->whole.size();
  }
  if (Result<> read = read_misc(head, is_whole, dialect, prolog); !read) return read;
  const Span rest = head.whole().from(prolog.end);
  if (starts_ignoring_case(rest.text(), "<!ELEMENT") ||
      starts_ignoring_case(rest.text(), "<!ENTITY")) {
    return failure(
        Diagnostic(Rule::SyntaxError, rest.part(0, 2), "a declaration must be inside the DOCTYPE")
            .help("if this file is a DTD, check it with `dtdcheck lint`"));
  }
  if (rest.text().starts_with("OFXHEADER:")) {
    return failure(
        Diagnostic(Rule::SyntaxError, rest.part(0, rest.text().find(':')),
                   "this is an OFX header, which is not SGML")
            .help("check what follows it: sed '/</,$!d' FILE | dtdcheck validate --dtd DTD -"));
  }
  if (!starts_ignoring_case(rest.text(), "<!DOCTYPE")) return {};
  return read_doctype_head(rest, prolog.sgml ? *prolog.sgml->dialect : dialect, limits, store,
                           prolog);
}

}  // namespace

std::optional<Prolog> read_prolog(const Source& head, bool is_whole, const Dialect& dialect,
                                  const Limits& limits, std::deque<Source>& store) {
  // Nothing legal that the head can cut in two goes unnoticed with this much text after it.
  constexpr std::size_t kMargin = 4096;
  Prolog prolog;
  Result<> read = read_all_parts(head, is_whole, dialect, limits, store, prolog);
  const std::size_t reach =
      std::max<std::size_t>(prolog.end, read ? 0 : read.error().place()->begin);
  if (!is_whole && reach + kMargin > head.text.size()) return std::nullopt;
  // The first error may be the cause of one that stops the reading.
  if (!read) throw Abort(std::move(prolog.errors.empty() ? read.error() : prolog.errors.front()));
  return prolog;
}

bool is_html_2_to_4(std::string_view public_id) {
  const std::string id = upper(public_id);
  return id.find("XHTML") == npos &&
         (id.find(" HTML") != npos || id.find("HYPERTEXT MARKUP") != npos);
}

FirstLook take_first_look(std::string_view head) {
  FirstLook look;
  if (head.substr(skip_space(head)).starts_with("<?xml")) look.syntax = Syntax::Xml;
  Token first = first_markup(head, *Dialect::xml());
  // SGML ends an instruction at the first ">". That reading stands if XML's passes a declaration.
  if (const Token sgml = look.syntax ? first : first_markup(head, *Dialect::lenient_sgml());
      first.text.empty() ||
      (sgml.kind == Token::Kind::Declaration && sgml.text.begin() < first.text.begin()))
    first = sgml;
  look.markup = static_cast<std::size_t>(trim(first.text).begin() - head.begin());
  const std::string keyword = first.kind == Token::Kind::Declaration ? upper(first.name) : "";
  look.has_sgml_declaration = keyword == "SGML";
  look.has_doctype = keyword == "DOCTYPE" || look.has_sgml_declaration;
  if (look.has_doctype ||
      (first.text.starts_with('<') && Naming::xml().starts_name(first.text.substr(1))))
    look.kind = FileKind::Document;
  if (!look.syntax && look.has_sgml_declaration) look.syntax = Syntax::Sgml;
  if (keyword != "DOCTYPE") return look;
  const std::string doctype = upper(first.text);
  std::vector<std::string_view> parts = parts_of_declaration(doctype, Naming::xml());
  parts.resize(4);
  const std::string public_id = parts[2] == "PUBLIC" ? collapse_space(parts[3]) : "";
  look.names_xml_dtd = public_id.find(" XML ") != npos || public_id.find("XHTML") != npos;
  if (parts[1] != "HTML") return look;
  if (!look.syntax && is_html_2_to_4(public_id)) look.syntax = Syntax::Sgml;
  look.is_html5 =
      parts[2] == ">" || (parts[2] == "SYSTEM" && parts[3].find("ABOUT:LEGACY-COMPAT") != npos);
  return look;
}

}  // namespace dtdcheck::core
