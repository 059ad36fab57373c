// The grammar of XML and SGML declarations. Parameter entities are already expanded.
//
// Each function reads from the start of `text.text()`, and fails at the first error.
#pragma once

#include <functional>

#include "base/text/limits.hpp"
#include "base/text/naming.hpp"
#include "base/text/source.hpp"
#include "grammar/declarations.hpp"

namespace dtdcheck::core::grammar {

struct Context {
  Syntax syntax;
  const Naming& naming;
  const Limits& limits;
  /// Interns each element name in a content model.
  std::function<Symbol(Text)> intern;
  bool offers_sgml = true;   ///< In the hint for what only SGML has.
  bool words_errors = true;  ///< Not where it only matters whether a text parses.
};

/// A model's particles carry their offsets in `text.source`.
[[nodiscard]] Result<Declaration> parse_declaration(Span text, const Context& context);
[[nodiscard]] Result<DoctypeHead> parse_doctype_head(Span text, const Context& context);

enum class XmlDeclarationOf : std::uint8_t { Document, Entity };
/// Nothing if the text does not start with one.
[[nodiscard]] Result<std::optional<XmlDeclaration>> parse_xml_declaration(Span text,
                                                                          XmlDeclarationOf owner);

/// Where a part of `whole` is.
inline Span span_of(Span whole, Text part) {
  return {whole.source, offset_in(whole.source->text, part), part.size()};
}

}  // namespace dtdcheck::core::grammar
