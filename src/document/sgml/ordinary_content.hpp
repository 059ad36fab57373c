// The SGML reader's fast path: text, and tags in their plainest forms, which are nearly all of a
// document without short references. It finds no syntax errors. At any other token it stops, having
// sent nothing of it, and the reader takes that one.
#pragma once

#include "document/validate/sgml_validator.hpp"

namespace dtdcheck::core {

/// A longer tag is left to the reader, which holds it to the limit on a token's length.
inline constexpr std::size_t kLongestOrdinaryTag = 512;

/// `text` starts at `origin`, inside the root and outside CDATA and RCDATA. Returns how much of it
/// was sent. Stops well before its end, where a token could be cut in two.
[[nodiscard]] std::size_t read_ordinary_content(std::string_view text, Span origin,
                                                const Dialect& dialect, SgmlValidator& sink);

/// For characters that are not markup.
[[gnu::always_inline]] inline void send_data(SgmlValidator& sink, std::string_view data,
                                             const Span& where) {
  Structure* structure = sink.structure();
  if (!sink.needs_text()) {
    if (structure != nullptr) [[unlikely]]
      structure->text(data, where.rebuilt());
    return;
  }
  const std::size_t start = sink.naming().skip_separators(data);
  const std::size_t separators = sink.in_element_content() ? start : 0;
  if (structure != nullptr && separators > 0) [[unlikely]]
    structure->separators(data.substr(0, separators));
  if (start < data.size()) {
    sink.text(TextKind::Characters, where.from(start));
  } else if (!sink.in_element_content()) {
    sink.text(TextKind::LineBreak, where);
  }
  if (structure != nullptr) [[unlikely]]
    structure->text(data.substr(separators), where.from(separators));
}

}  // namespace dtdcheck::core
