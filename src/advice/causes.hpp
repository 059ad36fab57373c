// From symptoms to causes.
//
// For each fault that will be shown, edits are guessed, and each is tried on a copy of the input.
// The best one that works becomes its suggestion, and every other finding that it mends is a
// symptom of the same cause. Findings in a DTD that blame one place have one cause in any case.
#pragma once

#include "advice/proof.hpp"
#include "advice/trial_budget.hpp"
#include "load/document_type.hpp"

namespace dtdcheck::core {

/// What has the faults, and how to check it again.
struct Subject {
  const Input& input;
  const Files& files;
  const DocumentType& type;
  /// `edited` is null if only the input is changed.
  std::function<Findings(const Input& input, const Files* edited)> check_again;
  /// How often that may be called.
  TrialBudget& budget;
  /// Guesses that the diagnostic does not bring with it. May be empty.
  std::function<std::vector<Guess>(const Diagnostic&)> guess_more;
};

/// Passes over the diagnostics that have a cause already.
void find_causes(Diagnostics& found, const Subject& subject);

}  // namespace dtdcheck::core
