// The XML declaration of a document or an entity, read past its mistakes.
#pragma once

#include <optional>

#include "grammar/grammar.hpp"

namespace dtdcheck::core {

struct ReadXmlDeclaration {
  std::optional<grammar::XmlDeclaration> declaration;  ///< Nothing if the text starts with none.
  std::optional<Diagnostic> error;
};

[[nodiscard]] ReadXmlDeclaration read_xml_declaration(Span text, grammar::XmlDeclarationOf owner);

}  // namespace dtdcheck::core
