// Diagnostics for people.
#pragma once

#include <string>

#include "base/text/report.hpp"

namespace dtdcheck::core {

enum class Colour : std::uint8_t { Off, On };
enum class Ink : std::uint8_t { Error, Warning, Margin, Strong, Removed, Added };

[[nodiscard]] std::string paint(std::string_view text, Ink ink, Colour colour);

/// The headline, the source lines with their labels, and the notes.
[[nodiscard]] std::string render_text(const Finding& finding, Colour colour);
/// Only the source lines with their labels.
[[nodiscard]] std::string render_excerpts(const Finding& finding, Colour colour);
/// `path:line:column: error[rule]: message`, on one line.
[[nodiscard]] std::string render_short(const Finding& finding, Colour colour);
/// The message with what was expected, for formats that show no source. Not escaped.
[[nodiscard]] std::string headline(const Finding& finding);
/// What its suggestion says, and then the rest of its help.
[[nodiscard]] std::vector<std::string> help_lines(const Finding& finding);
/// The headline, the notes and the help, a printable line each.
[[nodiscard]] std::string full_message(const Finding& finding);

}  // namespace dtdcheck::core
