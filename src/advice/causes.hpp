// From symptoms to causes, and from guesses to suggestions.
//
// Errors that one repair removes have one cause, and so do diagnostics in a DTD that blame one
// place.
#pragma once

#include <functional>
#include <optional>

#include "advice/content_advice.hpp"

namespace dtdcheck::core {

/// What has the errors.
struct Subject {
  const Input& input;
  const Files& files;
  const DocumentType& type;
  bool wants_suggestions = true;
  std::optional<DocumentContent> content{};  ///< For errors in a document's body.
};

/// Also locates them. Throws ReadError.
void find_causes(Diagnostics& found, const Subject& subject);

}  // namespace dtdcheck::core
