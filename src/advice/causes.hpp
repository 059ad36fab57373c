// From symptoms to causes, and from guesses to suggestions.
//
// Faults that one repair mends have one cause, and so do findings in a DTD that blame one place.
#pragma once

#include <functional>
#include <optional>

#include "advice/content_advice.hpp"

namespace dtdcheck::core {

/// What has the faults.
struct Subject {
  const Input& input;
  const Files& files;
  const DocumentType& type;
  bool wants_suggestions = true;
  std::optional<DocumentContent> content{};  ///< For faults in a document's body.
};

/// Also locates them. Throws ReadError.
void find_causes(Diagnostics& found, const Subject& subject);

}  // namespace dtdcheck::core
