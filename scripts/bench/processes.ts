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

/** Arguments for `sh`. On Linux a process's peak memory starts from its parent's size, so a shell goes between. */
export const nodeInShell = (args: readonly string[]): string[] => [
  "-c",
  '"$@"; exit $?',
  "sh",
  process.execPath,
  ...args,
];

/** In milliseconds. */
export interface Cost {
  readonly wall: number;
  /** Of all the threads and child processes. Null where it is not measured. */
  readonly processor: number | null;
}

/** Node cannot see what a child has used, but the last line of the shell's `times` has it. */
export function costOfNode(args: readonly string[], options: SpawnSyncOptions): Cost {
  const start = performance.now();
  const printed = execute("sh", ["-c", '"$@" && times', "sh", process.execPath, ...args], options);
  const wall = performance.now() - start;
  const userAndSystem = [...printed.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const [user, system] = userAndSystem.map(([, minutes, seconds]) => Number(minutes) * 60 + Number(seconds));
  return { wall, processor: (user + system) * 1000 };
}
