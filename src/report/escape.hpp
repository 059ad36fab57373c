// File names and document text are untrusted. These keep them text in each kind of output.
#pragma once

#include <string>
#include <string_view>

namespace dtdcheck::core {

/// For a terminal: control characters, direction overrides and stray bytes are spelt out.
[[nodiscard]] std::string printable(std::string_view text);
/// The same, but line breaks and tabs stay.
[[nodiscard]] std::string printable_lines(std::string_view text);
/// For XML, SVG and HTML, in content or in an attribute in double quotes.
[[nodiscard]] std::string escape_markup(std::string_view text);
/// Printable, in lines of 80 columns, with a final line break.
[[nodiscard]] std::string wrap(std::string_view text, std::string_view first_indent,
                               std::string_view indent);
/// The terminal columns that printable text takes.
[[nodiscard]] std::size_t display_width(std::string_view text);

}  // namespace dtdcheck::core
