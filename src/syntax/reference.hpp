// The notation of character and entity references, in both syntaxes.
#pragma once

#include <optional>
#include <string_view>

#include "syntax/dialect.hpp"

namespace dtdcheck::core {

struct Reference {
  enum class Kind : std::uint8_t {
    None,  ///< In SGML, an `&` or `%` that is just a character.
    Character,
    Function,  ///< SGML's `&#RE;`, `&#SPACE;` and the like. They count as if typed.
    Entity,
    Malformed,
  };

  Kind kind = Kind::None;
  std::size_t length = 1;
  char32_t code = 0;
  std::string_view name;
};

/// `text` starts with `&` or `%`.
[[nodiscard]] Reference read_reference(std::string_view text, const Dialect& dialect);
/// For a reference that is Malformed. `is_declared` is whether its name is an entity's, and so
/// whether a reference was meant.
[[nodiscard]] Diagnostic bad_reference(std::string_view text, Span where, const Dialect& dialect,
                                       bool is_declared = false);

/// As "quotRolled" does, where a ";" is missing.
[[nodiscard]] bool starts_with_predefined_name(std::string_view name);

/// By the names that HTML and ISO 8879 give to common characters, which authors use out of habit.
[[nodiscard]] std::optional<char32_t> character_named(std::string_view name);

}  // namespace dtdcheck::core
