// Gives the validator's diagnostics the repairs of a plan.
//
// The repaired text has no error between those of the plan. So a diagnostic at an error gets that
// error's repair, and one that is anywhere else within a repair's reach is only a result of it.
#pragma once

#include "repair/content/plan.hpp"

namespace dtdcheck::core::repair {

/// Passes over those that are not in the first `item_count` items. The others have their causes
/// afterwards, and no ancestors.
void attach_repairs(const LexedChunk& lexed, const Plan& plan, ItemIndex item_count,
                    std::span<Diagnostic> diagnostics);

}  // namespace dtdcheck::core::repair
