// What the name under the cursor stands for.
#pragma once

#include <variant>

#include "lsp/question.hpp"

namespace dtdcheck::core::lsp {

struct GeneralEntity {
  const Entity* entity;
};
struct ParameterEntity {
  const Entity* entity;
};
struct Id {
  std::string key;  ///< As the dialect compares it.
};

using Meaning = std::variant<const Element*, const Attribute*, GeneralEntity, ParameterEntity, Id>;

struct Subject {
  Meaning meaning;
  Token token;  ///< For an ID, the one word of the value.
};

[[nodiscard]] std::optional<Subject> subject_of(const Question& question);
/// Each word of a value that is an ID or refers to one; none for any other token.
[[nodiscard]] std::vector<Subject> ids_in(const Question& question, const Token& token);

}  // namespace dtdcheck::core::lsp
