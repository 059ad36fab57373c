// The one place where the rules are instantiated.
#include "grammar/grammar.hpp"

#include <algorithm>

#include "grammar/sgml_rules.hpp"
#include "grammar/xml_rules.hpp"
#include "text/encoding.hpp"

namespace dtdcheck::core::grammar {
namespace {

template <class Parser>
bool run(const Parser& parser, Span text, ParseState& state) {
  const char* first = text.text().data();
  return parser.parse(first, first + text.length, x3::make_context<StateTag>(state), x3::unused,
                      x3::unused);
}

template <class XmlParser, class SgmlParser>
void run_either(const XmlParser& for_xml, const SgmlParser& for_sgml, Span text,
                ParseState& state) {
  if (!(state.is_xml() ? run(for_xml, text, state) : run(for_sgml, text, state)))
    state.expected("\"<!\"", text.text());
}

bool is_version(Text text) {
  return text.size() > 2 && text.starts_with("1.") && std::ranges::all_of(text.substr(2), is_digit);
}

}  // namespace

Declaration parse_declaration(Span text, const Context& context) {
  ParseState state(text, context);
  run_either(xml::declaration, sgml::declaration, text, state);
  return std::move(state.result);
}

DoctypeHead parse_doctype_head(Span text, const Context& context) {
  ParseState state(text, context);
  run_either(xml::doctype_head, sgml::doctype_head, text, state);
  return state.doctype;
}

std::optional<XmlDeclaration> parse_xml_declaration(Span text, XmlDeclarationOf owner) {
  const Limits limits;
  const Context context{Syntax::Xml, Naming::xml(), limits, {}};
  ParseState state(text, context);
  if (!run(xml::xml_declaration, text, state)) return std::nullopt;
  const XmlDeclaration& found = state.xml;
  if (found.version && !is_version(*found.version))
    state.reject(*found.version, "the XML version must be 1.0");
  if (found.encoding && !is_encoding_name(*found.encoding))
    state.reject(*found.encoding, "this is not the name of an encoding");
  if (owner == XmlDeclarationOf::Entity) {
    if (!found.encoding)
      state.reject(found.whole, "in a DTD or an entity, <?xml ...?> must name the encoding",
                   R"(add encoding="UTF-8", or remove the line)");
    if (found.standalone)
      state.reject(*found.standalone, "only a document can say whether it is standalone");
  } else if (!found.version) {
    state.reject(found.whole, "the XML declaration must start with the version",
                 R"(add version="1.0")");
  } else if (found.standalone && found.standalone != "yes" && found.standalone != "no") {
    state.reject(*found.standalone, R"(standalone must be "yes" or "no")");
  }
  return found;
}

}  // namespace dtdcheck::core::grammar
