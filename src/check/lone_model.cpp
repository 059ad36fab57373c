#include "check/lone_model.hpp"

#include "base/text/encoding.hpp"
#include "dtd/subset/subset_reader.hpp"

namespace dtdcheck::core {
namespace {

/// Whether a connector stands outside all brackets.
bool closes_early(std::string_view model) {
  int open = 0;
  return std::ranges::any_of(model, [&](char c) {
    open += c == '(' ? 1 : c == ')' ? -1 : 0;
    return open == 0 && (c == ',' || c == '|' || c == '&');
  });
}

std::shared_ptr<const Dtd> load_model_as(std::string_view model,
                                         const std::shared_ptr<const Dialect>& dialect,
                                         const Limits& limits, bool offers_sgml = true) {
  const auto dtd = std::make_shared<Dtd>(dialect);
  const Source& given = dtd->sources.emplace_back(
      Source::file(Provenance::Local, "--model", std::string(kUtf8), std::string(model)));
  // A declaration needs brackets around it all, which are easily left out.
  const std::string_view given_model = trim(model);
  const bool is_keyword = given_model == "EMPTY" || given_model == "ANY" ||
                          given_model == "CDATA" || given_model == "RCDATA";
  const bool is_bare = !is_keyword && (!given_model.starts_with('(') || closes_early(given_model));
  const Source& declaration = dtd->sources.emplace_back(edited_source(
      given.whole(), std::array{insert_before(given.whole(), is_bare ? "<!ELEMENT element ("
                                                                     : "<!ELEMENT element "),
                                Edit{given.whole().from(model.size()), is_bare ? ")>" : ">"}}));
  gather_diagnostics(*dtd, [&] {
    if (std::ranges::count(model, '(') > std::ranges::count(model, ')'))
      throw Abort(
          {Rule::SyntaxError, given.whole().from(model.size()), "a closing bracket is missing"});
    if (const std::size_t at = given.text.find('>'); at != npos)
      throw Abort({Rule::SyntaxError, given.whole().part(at, 1),
                   "give only the model, as in (a, (b | c)*)"});
    DtdBuilder builder(*dtd, limits);
    const Span text = declaration.whole();
    const auto intern = [&](grammar::Text name) {
      return builder.element(grammar::span_of(text, name)).symbol;
    };
    grammar::Declaration parsed = or_abort(grammar::parse_declaration(
        text, {dialect->syntax, dialect->naming, limits, intern, offers_sgml}));
    or_abort(ElementDeclarer(builder).declare(
        std::get<grammar::ElementDeclaration>(parsed),
        {.text = text, .written = given.whole(), .file = &given, .base = {}}));
  });
  return dtd;
}

}  // namespace

std::shared_ptr<const Dtd> load_lone_model(std::string_view model, std::optional<Syntax> syntax,
                                           const Limits& limits) {
  if (syntax == Syntax::Sgml) return load_model_as(model, Dialect::lenient_sgml(), limits);
  std::shared_ptr<const Dtd> xml = load_model_as(model, Dialect::xml(), limits);
  if (syntax || !xml->declaration_order.empty()) return xml;
  std::shared_ptr<const Dtd> sgml = load_model_as(model, Dialect::lenient_sgml(), limits);
  return sgml->declaration_order.empty() && model.find('&') == npos ? xml : sgml;
}

std::string objection_of_xml(std::string_view model, const Limits& limits) {
  const std::shared_ptr<const Dtd> xml = load_model_as(model, Dialect::xml(), limits, false);
  if (xml->diagnostics.kept().empty()) return {};
  const Diagnostic& error = xml->diagnostics.kept().front();
  return (error.hints.empty() ? error.message : error.hints.front()) + '.';
}

}  // namespace dtdcheck::core
