/** The files that the package's build puts in lib/. */
import fs from "node:fs";
import path from "node:path";

/** This file and the bundles that contain it all lie two folders below the package. */
const packageFolder = path.join(import.meta.dirname, "../..");

export const compilerBundle = path.join(packageFolder, "lib/compiler.cjs");

/** Laid out as an output folder is: the runtime and every standard module. */
export const standardFolder = path.join(packageFolder, "lib/standard");

export function packageVersion(): string {
  const manifest = fs.readFileSync(path.join(packageFolder, "package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
