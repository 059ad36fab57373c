// @ts-check
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
exports.activate = () => {
  const command = workspace.getConfiguration("dtdcheck").get("path", "dtdcheck");
  const documentSelector = [
    ...["xml", "dtd", "sgml"].map((language) => ({ scheme: "file", language })),
    { scheme: "file", pattern: "**/*.{dtd,ent}" },
  ];
  client = new LanguageClient("dtdcheck", { command, args: ["lsp"] }, { documentSelector });
  return client.start();
};

/** @returns {Promise<void> | undefined} */
exports.deactivate = () => client?.stop();
