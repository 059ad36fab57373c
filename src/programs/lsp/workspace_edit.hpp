// Edits to files, in the form that the editor takes.
#pragma once

#include "programs/lsp/buffers.hpp"
#include "programs/lsp/capabilities.hpp"

namespace dtdcheck::core::lsp {

/// The protocol's TextEdits, by canonical path.
using EditsByFile = std::map<std::string, std::vector<Json>>;

/// For edits to the buffers as they are now. An editor that takes their versions can refuse the
/// edits if it has changed a text since.
[[nodiscard]] Json workspace_edit(const EditsByFile& edits, const Buffers& buffers,
                                  const Client& client);

}  // namespace dtdcheck::core::lsp
