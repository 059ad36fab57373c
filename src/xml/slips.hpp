// Syntax errors that leave a document's structure certain, so that reading can go on after them: a
// bare "&" or "<", and an attribute's value without its quotes.
#pragma once

#include "xml/start_tag.hpp"
#include "xml/syntax_errors.hpp"

namespace dtdcheck::core {

struct Slip {
  std::size_t at = 0;   ///< Where its token starts in the scene's text.
  bool is_tag = false;  ///< Otherwise the token is one character of text.
};

/// If the token is a tag, `tag` holds it afterwards.
[[nodiscard]] std::optional<Slip> find_slip(const SaxError& error, const ErrorScene& scene,
                                            StartTag& tag);

[[nodiscard]] Diagnostic unquoted_value(std::string_view value, Span where);

}  // namespace dtdcheck::core
