#include "programs/lsp/capabilities.hpp"

#include "programs/lsp/transport.hpp"

namespace dtdcheck::core::lsp {

Client Client::of(const Json& capabilities) {
  const auto states = [&](const char* pointer) { return field(capabilities, pointer) == true; };
  return {.nests_symbols = states("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
          .prepares_renaming = states("/textDocument/rename/prepareSupport"),
          .takes_snippets = states("/textDocument/completion/completionItem/snippetSupport"),
          .takes_versioned_edits = states("/workspace/workspaceEdit/documentChanges"),
          .watches_files = states("/workspace/didChangeWatchedFiles/dynamicRegistration")};
}

Json capabilities_for(const Client& client) {
  constexpr int kIncremental = 2;
  return {
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", {{"openClose", true}, {"change", kIncremental}, {"save", true}}},
      {"completionProvider",
       {{"triggerCharacters", {"<", "/", "&", "%", "#", "\"", "'", "(", "|"}}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"documentSymbolProvider", true},
      {"codeActionProvider",
       {{"codeActionKinds", {"quickfix", "source.fixAll", "refactor.rewrite"}}}},
      {"foldingRangeProvider", true},
      {"selectionRangeProvider", true},
      {"linkedEditingRangeProvider", true},
      {"renameProvider", client.prepares_renaming ? Json{{"prepareProvider", true}} : Json(true)},
      {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}}};
}

Json file_watching() {
  Json watchers = Json::array();
  // Eglot takes no wildcard inside braces.
  for (const char* pattern :
       {"**/dtdcheck.toml", "**/catalog", "**/*.{dtd,mod,ent,xml,sgml,sgm,dbk,dita,ditamap,nxml}"})
    watchers.push_back({{"globPattern", pattern}});
  return {{"id", "files"},
          {"method", "workspace/didChangeWatchedFiles"},
          {"registerOptions", {{"watchers", std::move(watchers)}}}};
}

}  // namespace dtdcheck::core::lsp
