#pragma once

#include <vector>

#include "repair/apply/draft.hpp"

namespace dtdcheck::core {

/// Writes every new file beside its original, and only then renames them into place, so a failure
/// leaves each file whole. What the system knows of a file stays, and so do symbolic links: one
/// whose copy cannot have all that is overwritten where it is instead. Other hard links keep the
/// old text: the files that had any are returned. Throws std::runtime_error.
[[nodiscard]] std::vector<std::string> save(const Draft& draft);

/// The same, but a file with other hard links is overwritten where it is, once its new text is safe
/// in the file beside it and there is room.
void save_keeping_links(const Draft& draft);

}  // namespace dtdcheck::core
