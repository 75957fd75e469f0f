/** The language server on standard input and output. */
import { createConnection } from "vscode-languageserver/node";
import { serve } from "../../server/serve.ts";
import { diskHost } from "./disk-host.ts";

const LEAST_PAUSE_MS = 400;
/** The pause is this many times as long as the last look took, so that a huge project costs no more. */
const IDLE_SHARE = 100;

/**
 * Changes on disk are found by looking, not by watching. Not every editor reports them, a package can be installed
 * in any folder above the project, and a watcher keeps Windows from removing what it watches.
 */
export function serveStdio(): void {
  const server = serve(createConnection(process.stdin, process.stdout), diskHost());
  function look(): void {
    const before = process.cpuUsage();
    server.refresh();
    const { user, system } = process.cpuUsage(before);
    setTimeout(look, Math.max(LEAST_PAUSE_MS, (IDLE_SHARE * (user + system)) / 1000)).unref();
  }
  look();
}
