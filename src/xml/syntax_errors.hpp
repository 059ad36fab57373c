// libxml2's errors, put in the terms of the document.
#pragma once

#include <optional>

#include "xml/sax_parser.hpp"

namespace dtdcheck::core {

struct ErrorScene {
  std::string_view text;  ///< From the end of the last whole token.
  Span where;             ///< Of `text`.
  std::string_view encoding;
  std::optional<std::string> open_name;  ///< The innermost open element.
  Span open_tag;
};

[[nodiscard]] Diagnostic explain_syntax_error(const SaxError& error, const ErrorScene& scene);

}  // namespace dtdcheck::core
