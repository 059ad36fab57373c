// The names in tags, declarations and references, each with what it stands for. They are found in
// the lexer's tokens, so a text may be half typed.
#pragma once

#include "syntax/lexer.hpp"

namespace dtdcheck::core {

enum class FileKind : std::uint8_t { Dtd, Document };

struct Name {
  enum class Role : std::uint8_t {
    StartTag,
    EndTag,
    ElementUse,     ///< In a model, an exception or a DOCTYPE.
    WordInLiteral,  ///< Of a parameter entity. It may well be an element's name.
    DeclaredElement,
    AttlistElement,
    Attribute,
    Value,  ///< All that is between the quotes.
    GeneralReference,
    DeclaredGeneral,
    ParameterReference,
    DeclaredParameter,
    DeclaredNotation,
    Keyword,     ///< One that starts with "#".
    Identifier,  ///< Public or system, without its quotes.
  };

  Role role;
  std::string_view text;
  /// In a tag, the element. In a declaration, the keyword.
  std::string_view owner{};
  /// For a value, its attribute. For an identifier, the name that is declared.
  std::string_view holder{};
  std::string_view markup{};  ///< Its whole token.
};

/// In the order of their ends.
[[nodiscard]] std::vector<Name> names_in(std::string_view text, FileKind kind,
                                         const Declared& declared);

}  // namespace dtdcheck::core
