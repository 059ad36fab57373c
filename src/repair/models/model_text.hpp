// A model as a list of tokens, each knowing the parameter entities that brought it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

using Chain = std::vector<const Inclusion*>;
using Texts = std::vector<std::string>;

struct ModelToken {
  std::string text;  ///< A sign, or a name as the DTD spells it.
  Span span;         ///< In the expanded declaration.
  Chain chain;       ///< Outermost first.
};

using ModelTokens = std::span<const ModelToken>;

/// `part` is a part of the model of `element`.
[[nodiscard]] std::vector<ModelToken> tokens_as_written(const Dtd& dtd, const Element& element,
                                                        const Particle& part);
[[nodiscard]] Texts tokens_of(const Particle& particle, const Speller& spell);
[[nodiscard]] Texts texts_of(ModelTokens tokens);

/// How many entities, from the outermost, hold all of these.
[[nodiscard]] std::size_t shared_depth(ModelTokens tokens);
[[nodiscard]] bool is_balanced(std::span<const std::string> tokens);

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

/// Writes each run of tokens that a parameter entity stood for as that reference again.
[[nodiscard]] Texts restore_references(const Texts& tokens, const WrittenParts& old_parts,
                                       const WrittenParts& references);

}  // namespace dtdcheck::core
