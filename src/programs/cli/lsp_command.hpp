// What `dtdcheck lsp` gives its server.
#pragma once

#include "programs/cli/settings.hpp"
#include "programs/lsp/server.hpp"

namespace dtdcheck::core {

/// `settings` are the command line's, to which each folder's dtdcheck.toml adds.
[[nodiscard]] lsp::Configure configure_with(Settings settings);
/// On standard input and output.
[[nodiscard]] lsp::Transport standard_transport();

}  // namespace dtdcheck::core
