// What the editor and the server tell each other that they can do.
#pragma once

#include "report/json.hpp"

namespace dtdcheck::core::lsp {

/// What the editor has said that it can do.
struct Client {
  /// From the "capabilities" of its first request.
  static Client of(const Json& capabilities);

  bool nests_symbols = false;
  bool prepares_renaming = false;
  bool takes_snippets = false;
  bool takes_versioned_edits = false;
  bool watches_files = false;
};

[[nodiscard]] Json capabilities_for(const Client& client);
/// The registration that asks an editor to say when files change on disk.
[[nodiscard]] Json file_watching();

}  // namespace dtdcheck::core::lsp
