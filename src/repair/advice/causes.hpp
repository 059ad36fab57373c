// From symptoms to causes, and from guesses to suggestions.
//
// Errors that one repair removes have one cause, and so do diagnostics in a DTD that blame one
// place.
#pragma once

#include <functional>
#include <optional>

#include "base/text/report.hpp"
#include "repair/advice/content_advice.hpp"

namespace dtdcheck::core {

/// What has the errors.
struct Checked {
  const Input& input;
  const Files& files;
  const DocumentType& type;
  bool wants_suggestions = true;
  std::optional<DocumentContent> content{};  ///< For errors in a document's body.
};

/// Throws ReadError.
[[nodiscard]] std::vector<Finding> find_causes(std::vector<Diagnostic> found,
                                               const Checked& checked);

}  // namespace dtdcheck::core
