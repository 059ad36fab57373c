// The names in a text that may be half typed, each with what it stands for. They are found
// in the syntax tree's tokens, so no error stops them.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace dtdcheck::core::lsp {

enum class FileKind : std::uint8_t { Dtd, Document };

struct Token {
  enum class Role : std::uint8_t {
    StartTag,
    EndTag,
    Attribute,
    Value,  ///< All that is between the quotes.
    GeneralReference,
    ParameterReference,
    ElementInModel,  ///< Or any word in a parameter entity's text, which may well be one.
    DeclaredElement,
    AttlistElement,
    DeclaredGeneral,
    DeclaredParameter,
    DeclaredNotation,
    Keyword,     ///< One that starts with "#".
    Identifier,  ///< Public or system, without its quotes.
  };

  [[nodiscard]] std::size_t end() const { return begin + name.size(); }

  Role role;
  std::size_t begin = 0;
  std::string_view name;
  std::size_t markup_begin = 0;  ///< Of its tag or declaration.
  std::size_t markup_end = 0;
  std::string_view
      element{};  ///< For an attribute or a value. Outside a declaration's literals, its keyword.
  std::string_view attribute{};  ///< For a value. For an identifier, the name that is declared.
};

/// In the order of their ends. Where the text ends at the place for a name, the last is an empty
/// one.
[[nodiscard]] std::vector<Token> tokens_of(std::string_view text, FileKind kind);
/// The one that holds or touches the offset.
[[nodiscard]] std::optional<Token> token_at(std::string_view text, FileKind kind,
                                            std::size_t offset);

}  // namespace dtdcheck::core::lsp
