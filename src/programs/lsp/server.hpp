// A language server (LSP 3.17). One thread takes turns: every message that has arrived, and then
// one check. So a burst of edits costs one check, and a request that is cancelled before its turn
// none. The one slow job, the search for suggestions, gives way as soon as there is something else
// to do.
#pragma once

#include "programs/lsp/projects.hpp"
#include "programs/lsp/transport.hpp"

namespace dtdcheck::core::lsp {

/// Until "exit", or the end of the input. Returns whether "shutdown" came first.
bool serve(Transport& transport, Configure configure);

}  // namespace dtdcheck::core::lsp
