import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export function activate(): Promise<void> {
  const command = workspace.getConfiguration("dtdcheck").get("path", "dtdcheck");
  const documentSelector = ["xml", "dtd", "sgml"].map((language) => ({ scheme: "file", language }));
  client = new LanguageClient("dtdcheck", { command, args: ["lsp"] }, { documentSelector });
  return client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
