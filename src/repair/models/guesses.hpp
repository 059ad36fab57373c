// The guesses for a DTD's ambiguous models. Each is proved as `fix` proves it, by loading the DTD
// again, so there are only as many as the DTD's size allows.
#pragma once

#include "repair/models/fixer.hpp"

namespace dtdcheck::core {

/// Guesses the edits that put each model's repair in its place. The fixer's one input has the DTD.
void guess_models(std::span<Diagnostic> diagnostics, const Fixer& fixer,
                  Fixer::WiderModels widening);

/// Whether its guess is to remove a name that a layer adds, which is in doubt until it is proved.
[[nodiscard]] bool removes_an_addition(const Diagnostic& diagnostic);
/// Lifts that doubt, or says which elements would accept less.
void prove_removals(std::span<Diagnostic> diagnostics, const Fixer& fixer);

}  // namespace dtdcheck::core
