// A model as it is written in one place: its own tokens, and references for the rest.
#pragma once

#include "repair/models/model_text.hpp"

namespace dtdcheck::core {

/// A token, or a reference with the tokens that it stands for.
struct WrittenPart {
  std::string text;
  Texts tokens;
  Span written;
  bool is_reference = false;
};

using WrittenParts = std::vector<WrittenPart>;

/// `%name;`, however it was closed.
[[nodiscard]] std::string reference_text(const Inclusion& use);
/// Inside the entity that is `depth` deep in each token's chain; 0 is the declaration.
[[nodiscard]] WrittenParts parts_at(ModelTokens tokens, std::size_t depth);
/// Every reference at or below `depth`, outer ones first.
[[nodiscard]] WrittenParts references_in(ModelTokens tokens, std::size_t depth);

}  // namespace dtdcheck::core
