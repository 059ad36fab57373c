#include "check/lone_model.hpp"

#include "dtd/build.hpp"
#include "dtd/doctype_reader.hpp"

namespace dtdcheck::core {
namespace {

std::shared_ptr<const Dtd> load_model_as(std::string_view model,
                                         const std::shared_ptr<const Dialect>& dialect,
                                         const Limits& limits) {
  const auto dtd = std::make_shared<Dtd>(dialect, 0);
  const Source& given = dtd->sources.emplace_back(
      Source{Provenance::Local, "--model", std::string(kUtf8), std::string(model), {}});
  Source& declaration = dtd->sources.emplace_back();
  declaration.append("<!ELEMENT element ", given.whole().part(0, 0), nullptr);
  declaration.append(given.text, given.whole(), nullptr);
  declaration.append(">", given.whole().from(given.text.size()), nullptr);
  const ReadOptions options{nullptr, limits, {}, 0};
  gather_faults(*dtd, [&] {
    if (const std::size_t at = given.text.find('>'); at != npos)
      throw Stop({Rule::SyntaxError, given.whole().part(at, 1),
                  "give only the model, as in (a, (b | c)*)"});
    Build build(*dtd, options);
    const Span text = declaration.whole();
    const auto intern = [&](grammar::Text name) {
      return build.intern(grammar::span_of(text, name));
    };
    grammar::Declaration parsed =
        grammar::parse_declaration(text, {dialect->syntax, dialect->naming, limits, intern});
    declare(build, std::get<grammar::ElementDeclaration>(parsed),
            {.text = text, .written = given.whole(), .file = &given});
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

}  // namespace dtdcheck::core
