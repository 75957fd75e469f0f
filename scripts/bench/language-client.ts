/** As much of an editor as the benchmark needs: one document, and a way to weigh the server. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import {
  createMessageConnection,
  type Diagnostic,
  DiagnosticSeverity,
  type MessageConnection,
  type PublishDiagnosticsParams,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { COALC } from "./places.ts";

const HEAP_REPORTER =
  'process.on("message", () => { gc(); gc(); process.send(process.memoryUsage().heapUsed); })';

export class LanguageClient {
  private readonly server: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly ended: Promise<never>;
  private version = 0;
  private onDiagnostics: (params: PublishDiagnosticsParams) => void = () => {};

  constructor() {
    const flags = ["--expose-gc", "--import", `data:text/javascript,${encodeURIComponent(HEAP_REPORTER)}`];
    this.server = spawn(process.execPath, [...flags, COALC, "lsp"], {
      stdio: ["pipe", "pipe", "inherit", "ipc"],
    });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.server.stdout!),
      new StreamMessageWriter(this.server.stdin!),
    );
    this.ended = new Promise((_, reject) => {
      this.server.once("exit", () => reject(new Error("the language server ended")));
      this.connection.onNotification("window/logMessage", ({ message }: { message: string }) =>
        reject(new Error(message)),
      );
    });
    this.connection.onNotification("textDocument/publishDiagnostics", (params: PublishDiagnosticsParams) =>
      this.onDiagnostics(params),
    );
    this.connection.listen();
  }

  async initialize(rootUri: string): Promise<void> {
    await this.ask("initialize", { processId: process.pid, rootUri, capabilities: {} });
    await this.connection.sendNotification("initialized", {});
  }

  ask<Result>(method: string, params: object): Promise<Result> {
    return Promise.race([this.connection.sendRequest<Result>(method, params), this.ended]);
  }

  /** Opens or changes the document, and waits for the errors of this very text. */
  async setText(uri: string, text: string): Promise<Diagnostic[]> {
    const version = ++this.version;
    const published = new Promise<Diagnostic[]>((resolve) => {
      this.onDiagnostics = (params) => {
        if (params.uri === uri && params.version === version) resolve(params.diagnostics);
      };
    });
    const [method, params] =
      version === 1
        ? ["didOpen", { textDocument: { uri, version, languageId: "coal", text } }]
        : ["didChange", { textDocument: { uri, version }, contentChanges: [{ text }] }];
    await this.connection.sendNotification(`textDocument/${method}`, params);
    const diagnostics = await Promise.race([published, this.ended]);
    return diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Error);
  }

  /** In bytes, after a full collection. */
  async liveHeap(): Promise<number> {
    this.server.send("weigh");
    const [bytes] = await Promise.race([once(this.server, "message"), this.ended]);
    return bytes as number;
  }

  stop(): void {
    this.connection.dispose();
    this.server.kill();
  }
}
