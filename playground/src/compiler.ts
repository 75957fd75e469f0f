/** The page's side of the compiler's worker. */
import type { Transport } from "@codemirror/lsp-client";
import type { Build, FromCompiler, ToCompiler } from "./protocol.ts";

export class Compiler {
  private readonly worker = new Worker(new URL("workers/compiler.js", import.meta.url), { type: "module" });
  private readonly waiting = new Map<number, (build: Build) => void>();
  private requests = 0;
  private latest: { readonly source: string; readonly build: Promise<Build> } | null = null;

  constructor(onFailure: () => void) {
    this.worker.addEventListener("error", onFailure);
    this.worker.addEventListener("message", ({ data: { id, build } }: MessageEvent<FromCompiler>) => {
      this.waiting.get(id)?.(build);
      this.waiting.delete(id);
    });
  }

  /** The page builds as you type, so Run nearly always finds the answer ready. */
  build(source: string): Promise<Build> {
    if (this.latest?.source === source) return this.latest.build;
    const id = this.requests++;
    const build = new Promise<Build>((resolve) => this.waiting.set(id, resolve));
    this.worker.postMessage({ kind: "build", id, source } satisfies ToCompiler);
    this.latest = { source, build };
    return build;
  }

  startLanguageServer(): Transport {
    const { port1: near, port2: port } = new MessageChannel();
    const handlers = new Set<(message: string) => void>();
    near.onmessage = ({ data }) => handlers.forEach((handle) => handle(JSON.stringify(data)));
    this.worker.postMessage({ kind: "serve", port } satisfies ToCompiler, [port]);
    return {
      send: (message) => near.postMessage(JSON.parse(message)),
      subscribe: (handler) => handlers.add(handler),
      unsubscribe: (handler) => handlers.delete(handler),
    };
  }
}
