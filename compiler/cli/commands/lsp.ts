import { createRequire } from "node:module";
import { serverBundle } from "../../project/installation.ts";
import { defineCommand } from "../command.ts";

export const lsp = defineCommand({
  describe: "Serve an editor by the Language Server Protocol",
  options: {
    stdio: { type: "boolean", describe: "Talk on standard input and output, as it does anyway" },
  },
  async perform() {
    const load = createRequire(import.meta.filename);
    (load(serverBundle) as typeof import("../../project/editor/serve-stdio.ts")).serveStdio();
    // The editor ends the process, through the protocol or by closing its input.
    return undefined;
  },
});
