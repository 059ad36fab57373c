#include "programs/lsp/workspace_edit.hpp"

namespace dtdcheck::core::lsp {

Json workspace_edit(const EditsByFile& edits, const Buffers& buffers, const Client& client) {
  if (!client.takes_versioned_edits) {
    Json changes = Json::object();
    for (const auto& [path, own] : edits) changes[buffers.uri_of(path)] = own;
    return {{"changes", std::move(changes)}};
  }
  Json changes = Json::array();
  for (const auto& [path, own] : edits) {
    const auto buffer = buffers.open.find(path);
    const Json version = buffer == buffers.open.end() ? Json() : buffer->second->version;
    changes.push_back(
        {{"textDocument", {{"uri", buffers.uri_of(path)}, {"version", version}}}, {"edits", own}});
  }
  return {{"documentChanges", std::move(changes)}};
}

}  // namespace dtdcheck::core::lsp
