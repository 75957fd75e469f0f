/** Starts one language server for the window, which serves all its projects. */
import path from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { AS_NODE, findCoalc } from "./find-coalc.ts";

const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "coal" }));

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const outputChannel = vscode.window.createOutputChannel("Coal", { log: true });

  async function chooseServer(): Promise<LanguageClient> {
    const { script, reason } = await findCoalc({
      folder: projectFolder(),
      isTrusted: vscode.workspace.isTrusted,
      builtIn: context.asAbsolutePath("coalc"),
    });
    outputChannel.info(reason);
    const server = { command: process.execPath, args: [script, "lsp"], options: AS_NODE };
    return new LanguageClient("coal", "Coal", server, { documentSelector, outputChannel });
  }

  // One restart waits for another, or two servers could be left running. The client shows its own failures.
  let started = Promise.resolve();
  function restart(): Promise<void> {
    started = started
      .then(async () => {
        await deactivate();
        client = await chooseServer();
        await client.start();
      })
      .catch((error: unknown) => outputChannel.error(String(error)));
    return started;
  }

  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand("coal.restartServer", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  if (running?.isRunning()) await running.dispose();
}

/** Trust is given to the workspace, so a file from elsewhere has no say in what is run. */
function projectFolder(): string | null {
  const { workspace, window } = vscode;
  const file = [window.activeTextEditor?.document, ...workspace.textDocuments].find(
    (document) =>
      document?.languageId === "coal" &&
      document.uri.scheme === "file" &&
      workspace.getWorkspaceFolder(document.uri),
  );
  return file ? path.dirname(file.uri.fsPath) : (workspace.workspaceFolders?.at(0)?.uri.fsPath ?? null);
}
