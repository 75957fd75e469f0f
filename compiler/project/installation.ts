/** The files that the package's build puts in lib/. */
import fs from "node:fs";
import path from "node:path";
import { SOURCE_FOLDER, StandardLibrary } from "../engine/standard-library.ts";

/** This file and the bundles that contain it all lie two folders below the package. */
const packageFolder = path.join(import.meta.dirname, "../..");

export const compilerBundle = path.join(packageFolder, "lib/compiler.cjs");
export const serverBundle = path.join(packageFolder, "lib/cli/language-server.cjs");
export const replBundle = path.join(packageFolder, "lib/cli/repl.cjs");
export const evaluatorBundle = path.join(packageFolder, "lib/cli/repl-evaluator.cjs");
export const installerBundle = path.join(packageFolder, "lib/cli/installer.cjs");
export const formatterBundle = path.join(packageFolder, "lib/formatter.cjs");

/** Laid out as an output folder is: the runtime and every standard module. */
export const standardFolder = path.join(packageFolder, "lib/standard");

/** Where one of the standard library's files is. Its sources are not built, and so lie beside lib/. */
export function standardPath(file: string): string {
  return path.join(file.startsWith(`${SOURCE_FOLDER}/`) ? packageFolder : standardFolder, file);
}

export const installedLibrary = new StandardLibrary((file) => fs.readFileSync(standardPath(file), "utf8"));

export function packageVersion(): string {
  const manifest = fs.readFileSync(path.join(packageFolder, "package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
