// Writing new tokens in the place of old ones, within one declaration or one entity's literal.
//
// The old and new lists are aligned, so that what stays keeps its spacing and its line breaks.
#pragma once

#include "base/text/edit.hpp"
#include "repair/models/model_text.hpp"

namespace dtdcheck::core {

struct Respelling {
  Edit edit;              ///< In a file.
  Texts lost_references;  ///< Those written here whose text no longer occurs whole.
  Texts
      moved_hooks;  ///< References to empty entities that no longer stand between the same tokens.
  Texts changed_entities;  ///< References to those that now mean something else by themselves.
};

/// The first `depth` entities of each old token's chain are the same: the edit is in the last.
[[nodiscard]] Respelling respell(ModelTokens old_tokens, std::size_t depth,
                                 const Texts& new_tokens);

}  // namespace dtdcheck::core
