/** Runs a script of this folder in plain Node. Bundled, the compiler is much faster than under a loader. */
import { spawnSync, type SpawnSyncOptions, type SpawnSyncReturns } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";

/** `root` is the package's folder. */
export function launch(
  root: string,
  script: string,
  args: readonly string[],
  options: SpawnSyncOptions = {},
): SpawnSyncReturns<string> {
  // Two folders down, as the sources are, so that they find lib/ and fixtures/.
  const outfile = path.join(root, `generated/testing/${script}-${process.pid}.mjs`);
  const entryPoints = [path.join(root, `scripts/testing/${script}.ts`)];
  buildSync({ entryPoints, outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
  try {
    return spawnSync(process.execPath, [outfile, ...args], {
      ...options,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
  } finally {
    fs.rmSync(outfile);
  }
}
