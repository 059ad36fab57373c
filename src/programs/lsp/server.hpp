// A language server (LSP 3.17). One thread takes turns: every message that has arrived, and then
// one check. So a burst of edits costs one check, and a request that is cancelled before its turn
// none. The one slow job, the search for suggestions, gives way as soon as there is something else
// to do.
#pragma once

#include "programs/lsp/projects.hpp"
#include "programs/lsp/transport.hpp"

namespace dtdcheck::core::lsp {

/// For a host that cannot be kept waiting, and so does the waiting between the turns.
class Server {
 public:
  virtual ~Server() = default;

  /// How long the next turn waits for a message, before it goes on with other work.
  [[nodiscard]] virtual Transport::Timeout patience() const = 0;
  /// False after "exit", or at the end of the input.
  virtual bool take_turn() = 0;
  [[nodiscard]] virtual bool is_shut_down() const = 0;
};

[[nodiscard]] std::unique_ptr<Server> make_server(Transport& transport, Configure configure);

/// Until "exit", or the end of the input. Returns whether "shutdown" came first.
bool serve(Transport& transport, Configure configure);

}  // namespace dtdcheck::core::lsp
