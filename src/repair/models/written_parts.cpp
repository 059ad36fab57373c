// A model as it is written in one place: its own tokens, and references for the rest.
#include <algorithm>

#include "repair/models/model_text.hpp"

namespace dtdcheck::core {
namespace {

/// From where its first character is written, at this depth, to where its last is.
Span written_at(const ModelToken& token, std::size_t depth) {
  const auto place_of = [&](Span character) {
    const Chain chain = entities_holding(character);
    return trace(chain.size() > depth ? chain[depth]->reference : character).written;
  };
  const Span first = place_of(token.span.part(0, 1));
  const Span last = place_of(token.span.part(token.span.length - 1, 1));
  return first.part(0, std::max(first.end(), last.end()) - first.begin);
}

}  // namespace

std::string reference_text(const Inclusion& use) {
  const std::string text(trim(use.reference.text()));
  return text.ends_with(';') ? text : text + ';';
}

WrittenParts parts_at(ModelTokens tokens, std::size_t depth) {
  WrittenParts parts;
  const Inclusion* previous = nullptr;
  for (const ModelToken& token : tokens) {
    const Inclusion* use = token.chain.size() > depth ? token.chain[depth] : nullptr;
    if (use == nullptr || use != previous) {
      const Span written = written_at(token, depth);
      parts.push_back(
          {use == nullptr ? token.text : reference_text(*use), {}, written, use != nullptr});
    }
    parts.back().tokens.push_back(token.text);
    previous = use;
  }
  return parts;
}

WrittenParts references_in(ModelTokens tokens, std::size_t depth) {
  WrittenParts references;
  for (;; ++depth) {
    const std::size_t known = references.size();
    std::ranges::copy_if(parts_at(tokens, depth), std::back_inserter(references),
                         &WrittenPart::is_reference);
    if (references.size() == known) return references;
  }
}

}  // namespace dtdcheck::core
