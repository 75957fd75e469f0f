import { spawnSync, type SpawnSyncOptions } from "node:child_process";

/** Runs a command to its end and gives its stdout. A failure throws, with all that it printed. */
export function execute(command: string, args: readonly string[], options: SpawnSyncOptions = {}): string {
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, {
    ...options,
    encoding: "utf8",
  });
  if (status === 0) return stdout;
  const reason = error?.message ?? `ended with ${signal ?? status}\n${stdout}${stderr}`;
  throw new Error(`${[command, ...args].join(" ")}: ${reason}`);
}

export const node = (args: readonly string[], options?: SpawnSyncOptions): string =>
  execute(process.execPath, args, options);
