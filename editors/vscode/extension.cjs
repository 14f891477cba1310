/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS. */
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async () => {
  const [command, ...args] = workspace.getConfiguration("rulec").get("command");
  const server = { command, args: [...args, "lsp", "--stdio"] };
  client = new LanguageClient("rulec", server, { documentSelector: [{ language: "rulec" }] });
  await client.start();
};

exports.deactivate = () => client?.stop();
