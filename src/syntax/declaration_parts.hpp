// The parts of a declaration, as it is written or as it is expanded, whether or not it parses.
#pragma once

#include <array>
#include <vector>

#include "base/text/edit.hpp"
#include "syntax/dialect.hpp"

namespace dtdcheck::core {

inline constexpr auto kDeclarationKeywords = std::to_array<std::string_view>(
    {"DOCTYPE",  "ELEMENT",   "ATTLIST",  "ENTITY",   "NOTATION", "EMPTY",    "ANY",
     "#PCDATA",  "CDATA",     "ID",       "IDREF",    "IDREFS",   "ENTITIES", "NMTOKEN",
     "NMTOKENS", "#REQUIRED", "#IMPLIED", "#FIXED",   "SYSTEM",   "PUBLIC",   "NDATA",
     "RCDATA",   "NUMBER",    "NAME",     "#CURRENT", "#CONREF"});

/// `text` starts with "<!". To just past its ">", or the "[" of a DOCTYPE; or to the "<" of the
/// next. A literal that runs over the start of another declaration has lost its closing quote.
[[nodiscard]] std::size_t declaration_length(std::string_view text);

/// SGML has them, between two "--".
enum class Comments : std::uint8_t { AreSigns, AreWhole };
inline Comments comments_of(const Dialect& dialect) {
  return dialect.is_xml() ? Comments::AreSigns : Comments::AreWhole;
}

/// What starts this text: a word with any "#" before it, a literal with its quotes, a comment, or a
/// sign.
[[nodiscard]] std::string_view first_part(std::string_view text, const Naming& naming,
                                          Comments comments = Comments::AreWhole);
inline bool is_comment(std::string_view part) { return part.starts_with("--"); }
/// A literal or a comment without its delimiters.
[[nodiscard]] std::string_view inside_of(std::string_view part);

/// All of a text but its white space.
[[nodiscard]] std::vector<std::string_view> parts_of(std::string_view text, const Naming& naming,
                                                     Comments comments = Comments::AreWhole);
/// Those that follow its "<!", without the comments.
[[nodiscard]] std::vector<std::string_view> parts_of_declaration(
    std::string_view text, const Naming& naming, Comments comments = Comments::AreWhole);

/// Takes a name or a reference out of a list, with one of the bars beside it. It is in a file.
[[nodiscard]] std::optional<Edit> removal_of_alternative(Span alternative);

}  // namespace dtdcheck::core
