/** Runs a script of this folder in plain Node. Bundled, the compiler is much faster than under a loader. */
import { spawnSync, type SpawnSyncReturns, type StdioOptions } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build, type Plugin } from "esbuild";

/** The compiler makes much short-lived garbage. */
const ENGINE_FLAGS = ["--max-semi-space-size=64"];

/** Only a thread can be given a stack of any size on every system. */
const IN_ROOMY_THREAD = `
  const [file, ...argv] = process.argv.slice(1);
  new (require("node:worker_threads").Worker)(file, { argv, execArgv: [], resourceLimits: { stackSizeMb: 1024 } })
    .on("exit", (code) => (process.exitCode = code));`;

interface LaunchOptions {
  /** For running deep programs under the oracle. */
  readonly hasLargeStack?: boolean;
  readonly stdio?: StdioOptions;
  readonly input?: string;
  readonly plugins?: Plugin[];
}

/** `root` is the package's folder. */
export async function launch(
  root: string,
  script: string,
  args: readonly string[],
  { stdio, input, plugins = [], hasLargeStack = false }: LaunchOptions = {},
): Promise<SpawnSyncReturns<string>> {
  // Two folders down, as the sources are, so that they find lib/ and fixtures/.
  const outfile = path.join(root, `generated/testing/${script}-${process.pid}.mjs`);
  const entryPoints = [path.join(root, `scripts/testing/${script}.ts`)];
  await build({
    entryPoints,
    outfile,
    plugins,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
  });
  const wrapper = hasLargeStack ? ["--eval", IN_ROOMY_THREAD] : [];
  try {
    return spawnSync(process.execPath, [...ENGINE_FLAGS, ...wrapper, outfile, ...args], {
      stdio,
      input,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
  } finally {
    fs.rmSync(outfile);
  }
}
