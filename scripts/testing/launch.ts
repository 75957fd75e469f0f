/** Runs a script of this folder in plain Node. Bundled, the compiler is much faster than under a loader. */
import { spawnSync, type SpawnSyncReturns, type StdioOptions } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build, type Plugin } from "esbuild";

/** The compiler makes much short-lived garbage. */
const ENGINE_FLAGS = ["--max-semi-space-size=64"];

interface LaunchOptions {
  readonly stdio?: StdioOptions;
  readonly input?: string;
  readonly plugins?: Plugin[];
}

/** `root` is the package's folder. */
export async function launch(
  root: string,
  script: string,
  args: readonly string[],
  { stdio, input, plugins = [] }: LaunchOptions = {},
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
  try {
    return spawnSync(process.execPath, [...ENGINE_FLAGS, outfile, ...args], {
      stdio,
      input,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
  } finally {
    fs.rmSync(outfile);
  }
}
