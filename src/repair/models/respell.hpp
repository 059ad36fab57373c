// From a rewritten model to edits of the files in which the model is written.
#pragma once

#include "base/text/edit.hpp"
#include "repair/models/model_text.hpp"

namespace dtdcheck::core {

struct Respelling {
  Edit edit;               ///< In a file.
  Texts lost_references;   ///< Those written here whose text no longer occurs whole.
  Texts moved_hooks;       ///< References to empty entities that now stand between other tokens.
  Texts changed_entities;  ///< References to those that now mean something else by themselves.
};

/// New tokens in place of old ones, within one declaration or one entity's literal. The first
/// `depth` entities of each old token's chain are the same: the edit is in the last.
[[nodiscard]] Respelling respell(ModelTokens old_tokens, std::size_t depth,
                                 const Texts& new_tokens);

enum class Reach : std::uint8_t {
  IntoEntities,     ///< Edit an entity where that keeps more references.
  DeclarationOnly,  ///< Leave every entity as it is.
};

/// The edits are only a proposal: other elements may use the same entities.
[[nodiscard]] std::vector<Respelling> plan_edits(const Dtd& dtd, const Element& element,
                                                 const Particle& rewrite, Reach reach);

}  // namespace dtdcheck::core
