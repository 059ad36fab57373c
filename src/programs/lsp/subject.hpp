// What a name stands for.
#pragma once

#include "programs/lsp/question.hpp"

namespace dtdcheck::core::lsp {

/// Equal for two names of one thing.
struct Meaning {
  enum class Kind : std::uint8_t { Element, Attribute, GeneralEntity, ParameterEntity, Id };

  /// An attribute's name is `element attribute`.
  Meaning(Kind of_kind, std::string_view name, const Naming& naming);
  bool operator==(const Meaning&) const = default;

  Kind kind;
  std::string key;  ///< As the dialect compares it.
};

struct Subject {
  Meaning meaning;
  Name name;  ///< In a value, just the one word.
  bool is_definition = false;
};

/// A value may have several.
[[nodiscard]] std::vector<Subject> subjects_of(const Name& name, const Setting& setting);
/// The one at the cursor. Nothing unless it is an ID, or is declared.
[[nodiscard]] std::optional<Subject> subject_at(const Question& question);
/// Null unless it is an entity that is declared.
[[nodiscard]] const Entity* entity_of(const Subject& subject, const Setting& setting);
/// Its name in the declaration that counts.
[[nodiscard]] std::optional<Span> declaration_of(const Subject& subject, const Setting& setting);

}  // namespace dtdcheck::core::lsp
