// @ts-check
// Starts `anoa lsp` for grammar files.

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/**
 * @param {import("vscode").ExtensionContext} context
 * @returns {Promise<void>}
 */
exports.activate = (context) => {
  /** @type {string} */
  const command = workspace.getConfiguration("anoa").get("command", "anoa");
  // A grammar depends on the files that it includes, and on its lexer.
  const fileEvents = workspace.createFileSystemWatcher("**/*.{y,rs}");
  context.subscriptions.push(fileEvents);
  client = new LanguageClient(
    "anoa",
    "Anoa",
    { command, args: ["lsp"] },
    { documentSelector: [{ language: "anoa" }, { language: "yacc" }], synchronize: { fileEvents } },
  );
  return client.start();
};

/** @returns {Promise<void> | undefined} */
exports.deactivate = () => client?.stop();
