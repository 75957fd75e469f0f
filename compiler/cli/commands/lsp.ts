import { loadServerBundle } from "../../project/editor/load.ts";
import { defineCommand } from "../command.ts";

export const lsp = defineCommand({
  describe: "Serve an editor by the Language Server Protocol",
  options: {
    stdio: { type: "boolean", describe: "Talk on standard input and output, as it does anyway" },
  },
  async perform() {
    loadServerBundle().serveStdio();
    // The editor ends the process, through the protocol or by closing its input.
    return undefined;
  },
});
