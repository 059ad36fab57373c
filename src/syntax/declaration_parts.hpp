// The parts of a declaration, as it is written or as it is expanded, whether or not it parses.
#pragma once

#include <array>
#include <vector>

#include "markup/dialect.hpp"

namespace dtdcheck::core::syntax {

inline constexpr auto kDeclarationKeywords = std::to_array<std::string_view>(
    {"DOCTYPE",  "ELEMENT",   "ATTLIST",  "ENTITY",   "NOTATION", "EMPTY",    "ANY",
     "#PCDATA",  "CDATA",     "ID",       "IDREF",    "IDREFS",   "ENTITIES", "NMTOKEN",
     "NMTOKENS", "#REQUIRED", "#IMPLIED", "#FIXED",   "SYSTEM",   "PUBLIC",   "NDATA",
     "RCDATA",   "NUMBER",    "NAME",     "#CURRENT", "#CONREF"});

/// `text` starts with "<!". To just past its ">", or the "[" of a DOCTYPE; or to the "<" of the
/// next. A literal that runs over the start of another declaration has lost its closing quote.
[[nodiscard]] std::size_t declaration_length(std::string_view text);

/// SGML has them, between two "--".
enum class Comments : std::uint8_t { AreSigns, PassOver };

/// What follows its "<!": words with any "#" before them, literals with their quotes, and signs.
/// SGML's comments are left out.
[[nodiscard]] std::vector<std::string_view> parts_of_declaration(std::string_view text,
                                                                 const Naming& naming,
                                                                 Comments comments);

}  // namespace dtdcheck::core::syntax
