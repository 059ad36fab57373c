import { basename, resolve } from "node:path";
import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { chooseServer } from "./server";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const given = workspace.getConfiguration("dtdcheck").get<string>("path", "");
  const setting = given === basename(given) ? given : resolve(workspace.workspaceFolders?.[0]?.uri.fsPath ?? "", given);
  const server = await chooseServer(context.extensionPath, setting);
  if (setting !== "" && server.command !== setting)
    void window.showWarningMessage(`dtdcheck.path names ${setting}, which does not start. Another dtdcheck is used.`);
  const documentSelector = ["xml", "dtd", "sgml"].map((language) => ({ scheme: "file", language }));
  client = new LanguageClient("dtdcheck", server, { documentSelector });
  client.info(`Running ${[server.command, ...server.args].join(" ")}`, undefined, false);
  await client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
