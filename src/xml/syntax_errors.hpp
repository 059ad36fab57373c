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
};

[[nodiscard]] Diagnostic explain_syntax_error(const SaxError& error, const ErrorScene& scene);

}  // namespace dtdcheck::core
