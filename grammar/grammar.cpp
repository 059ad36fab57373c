// The one place where the productions are instantiated.
#include <algorithm>

#include "base/text/encoding.hpp"
#include "grammar/grammar.hpp"
#include "grammar/sgml_productions.hpp"
#include "grammar/xml_productions.hpp"

namespace dtdcheck::core::grammar {
namespace {

template <class Parser>
auto run(const Parser& parser, Parse& parse) {
  const char* first = parse.text.text().data();
  typename Parser::attribute_type value;
  parser.parse(first, first + parse.text.length, x3::make_context<ParseTag>(parse), x3::unused,
               value);
  return parse.error ? failure(std::move(*parse.error)) : Result<decltype(value)>(std::move(value));
}

bool is_version(Text text) {
  return text.size() > 2 && text.starts_with("1.") && std::ranges::all_of(text.substr(2), is_digit);
}

void check(const XmlDeclaration& found, XmlDeclarationOf owner, Parse& parse) {
  if (found.version && !is_version(*found.version))
    parse.reject(*found.version, "the XML version must be 1.0");
  if (found.encoding && !is_encoding_name(*found.encoding))
    parse.reject(*found.encoding, "this is not the name of an encoding");
  if (owner == XmlDeclarationOf::Entity) {
    if (!found.encoding)
      parse.reject(found.whole, "in a DTD or an entity, <?xml ...?> must name the encoding",
                   R"(add encoding="UTF-8", or remove the line)");
    if (found.standalone)
      parse.reject(*found.standalone, "only a document can say whether it is standalone");
  } else if (!found.version) {
    parse.reject(found.whole, "the XML declaration must start with the version",
                 R"(add version="1.0")");
  } else if (found.standalone && found.standalone != "yes" && found.standalone != "no") {
    parse.reject(*found.standalone, R"(standalone must be "yes" or "no")");
  }
}

}  // namespace

Result<Declaration> parse_declaration(Span text, const Context& context) {
  Parse parse(text, context);
  return parse.is_xml() ? run(xml::markup_declaration, parse)
                        : run(sgml::markup_declaration, parse);
}

Result<DoctypeHead> parse_doctype_head(Span text, const Context& context) {
  Parse parse(text, context);
  return parse.is_xml() ? run(xml::doctype_head, parse) : run(sgml::doctype_head, parse);
}

Result<std::optional<XmlDeclaration>> parse_xml_declaration(Span text, XmlDeclarationOf owner) {
  const Limits limits;
  const Context context{Syntax::Xml, Naming::xml(), limits, {}};
  Parse parse(text, context);
  const Result<XmlDeclaration> found = run(xml::xml_declaration, parse);
  if (!found) return failure(found.error());
  if (found->whole.empty()) return std::nullopt;
  check(*found, owner, parse);
  if (parse.error) return failure(std::move(*parse.error));
  return *found;
}

}  // namespace dtdcheck::core::grammar
