import { existsSync } from "node:fs";
import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): Promise<void> {
  const own = context.asAbsolutePath(`program/bin/dtdcheck${process.platform === "win32" ? ".exe" : ""}`);
  const command = workspace.getConfiguration("dtdcheck").get<string>("path", "") || (existsSync(own) ? own : "dtdcheck");
  const documentSelector = ["xml", "dtd", "sgml"].map((language) => ({ scheme: "file", language }));
  client = new LanguageClient("dtdcheck", { command, args: ["lsp"] }, { documentSelector });
  return client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
