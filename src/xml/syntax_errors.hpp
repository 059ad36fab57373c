// libxml2's errors, put in the terms of the document.
#pragma once

#include <optional>

#include "markup/events.hpp"
#include "xml/sax_parser.hpp"

namespace dtdcheck::core {

struct ErrorScene {
  std::string_view text;        ///< From the end of the last whole token.
  Span where;                   ///< Of `text`.
  std::optional<OpenTag> open;  ///< The innermost, if it is in the same entity.
  bool is_after_root = false;
  bool is_xml_1_1 = false;
};

[[nodiscard]] Diagnostic bare_bracket(Span where);
/// The scene's text has an "&" at `at`.
[[nodiscard]] Diagnostic bad_xml_reference(const ErrorScene& scene, std::size_t at);
[[nodiscard]] Diagnostic explain_syntax_error(const SaxError& error, const ErrorScene& scene);

}  // namespace dtdcheck::core
