// Comments and processing instructions, as they stand in a prolog or a DTD.
#pragma once

#include <optional>

#include "syntax/dialect.hpp"

namespace dtdcheck::core {

struct MiscMarkup {
  std::size_t length = 0;  ///< All of the text, if it is not closed.
  bool is_closed = true;
  std::optional<Diagnostic> error;
  std::size_t repaired_length =
      length;  ///< Where reading goes on: its end, if the error's guess is right.
};

[[nodiscard]] bool starts_misc_markup(std::string_view text, const Dialect& dialect);
/// `where` is the place of `text`.
[[nodiscard]] MiscMarkup read_misc_markup(std::string_view text, Span where,
                                          const Dialect& dialect);

/// By its name alone, for where namespaces are not followed.
inline bool may_be_xinclude(std::string_view element) { return element.ends_with(":include"); }

/// The name of a tag that is put into a document to ask what may come there.
inline constexpr std::string_view kProbeName = "dtdcheckprobe";

}  // namespace dtdcheck::core
