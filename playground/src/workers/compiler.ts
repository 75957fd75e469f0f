/** The worker that holds the compiler: it serves the editor, and builds. */
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { serve } from "../../../compiler/server/serve.ts";
import type { Build, FromCompiler, ToCompiler } from "../protocol.ts";
import { build, failedBuild } from "./build.ts";
import { serverHost } from "./server-host.ts";

function buildOrExplain(source: string): Build {
  try {
    return build(source);
  } catch (bug) {
    return failedBuild(`This is a bug in coalc: ${String(bug)}\n`);
  }
}

addEventListener("message", ({ data }: MessageEvent<ToCompiler>) => {
  if (data.kind === "build")
    postMessage({ id: data.id, build: buildOrExplain(data.source) } satisfies FromCompiler);
  else
    serve(
      createConnection(new BrowserMessageReader(data.port), new BrowserMessageWriter(data.port)),
      serverHost,
    );
});
