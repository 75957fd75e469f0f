/** The language server, on a connection of any transport. */
import {
  type ClientCapabilities,
  type Connection,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import type { Context } from "./context.ts";
import { codeActionKinds, codeActions } from "./handlers/code-actions.ts";
import { completion } from "./handlers/completion.ts";
import { formatting } from "./handlers/formatting.ts";
import { hover } from "./handlers/hover.ts";
import { inlayHints } from "./handlers/inlay-hints.ts";
import { definition, highlights, references } from "./handlers/navigation.ts";
import { prepareRename, rename } from "./handlers/rename.ts";
import { signatureHelp } from "./handlers/signature-help.ts";
import { documentSymbols, workspaceSymbols } from "./handlers/symbols.ts";
import type { ServerHost } from "./host.ts";
import { Publisher } from "./publisher.ts";
import { Workspace } from "./workspace.ts";

function capabilitiesFor(client: ClientCapabilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    completionProvider: { triggerCharacters: ["."] },
    signatureHelpProvider: { triggerCharacters: ["(", ","] },
    codeActionProvider: { codeActionKinds },
    inlayHintProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    documentFormattingProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

export interface Server {
  /** For the host to call when its files may have changed. */
  refresh(): void;
}

export function serve(connection: Connection, host: ServerHost): Server {
  const workspace = new Workspace(host);
  let client: ClientCapabilities = {};

  function reportBug(bug: unknown): void {
    const cause = bug instanceof Error && bug.cause instanceof Error ? bug.cause : bug;
    connection.console.error(`A bug in coalc: ${cause instanceof Error ? cause.stack : String(cause)}`);
  }

  const publisher = new Publisher(workspace, {
    publish: (params) => void connection.sendDiagnostics(params).catch(reportBug),
    reportBug,
  });

  /** A fault goes to the editor's log, and the request gets no answer but null. A refusal is passed on. */
  function answer<Params, Result>(handler: (context: Context, params: Params) => Result | Promise<Result>) {
    return async (params: Params): Promise<Result | null> => {
      try {
        return await handler({ workspace, client }, params);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        reportBug(error);
        return null;
      }
    };
  }

  /** `change` gives false if it turns out that nothing has changed. */
  function update(change: () => boolean | void): void {
    try {
      if (change() !== false) publisher.restart();
    } catch (bug) {
      reportBug(bug);
    }
  }

  const refresh = (): void => update(() => workspace.refresh());

  /** For an answer that must not miss a file that has only just changed. */
  function afterRefresh<Params, Result>(handler: (params: Params) => Result) {
    return (params: Params): Result => {
      refresh();
      return handler(params);
    };
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    client = capabilities ?? {};
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    connection.onInitialized(() => {
      update(() => workspace.changeFolders(folders, []));
      if (!client.workspace?.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        update(() =>
          workspace.changeFolders(
            added.map(({ uri }) => uri),
            removed.map(({ uri }) => uri),
          ),
        ),
      );
    });
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "coalc", version: host.version } };
  });
  connection.onShutdown(() => publisher.stop());

  connection.onDidOpenTextDocument(({ textDocument }) => update(() => workspace.open(textDocument)));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    update(() => workspace.change(uri, version, contentChanges)),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => update(() => workspace.close(textDocument.uri)));
  connection.onDidSaveTextDocument(refresh);
  connection.onDidChangeWatchedFiles(refresh);

  connection.onHover(answer(hover));
  connection.onDefinition(answer(definition));
  connection.onReferences(afterRefresh(answer(references)));
  connection.onDocumentHighlight(answer(highlights));
  connection.onPrepareRename(answer(prepareRename));
  connection.onRenameRequest(afterRefresh(answer(rename)));
  connection.onCompletion(answer(completion));
  connection.onSignatureHelp(answer(signatureHelp));
  connection.languages.inlayHint.on(answer(inlayHints));
  connection.onCodeAction(answer(codeActions));
  connection.onDocumentSymbol(answer(documentSymbols));
  connection.onWorkspaceSymbol(answer(workspaceSymbols));
  connection.onDocumentFormatting(answer(formatting));

  connection.listen();
  return { refresh };
}
