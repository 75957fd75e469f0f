/** The peer has a package of its own, installed on first use, so that coalc's install never fetches it. */
import fs from "node:fs";
import path from "node:path";
import { BENCH, writeFiles } from "./places.ts";
import { execute } from "./processes.ts";

const PACKAGE = path.join(BENCH, "rescript");
const MODULES = path.join(PACKAGE, "node_modules");

export const RESCRIPT = path.join(MODULES, "rescript/cli/rescript.js");

const readJson = <T>(file: string): T => JSON.parse(fs.readFileSync(file, "utf8"));

export const rescriptVersion = (): string =>
  readJson<{ dependencies: { rescript: string } }>(path.join(PACKAGE, "package.json")).dependencies.rescript;

function install(): void {
  const manifest = path.join(MODULES, "rescript/package.json");
  if (fs.existsSync(manifest) && readJson<{ version: string }>(manifest).version === rescriptVersion())
    return;
  console.error(`Installing ReScript ${rescriptVersion()}`);
  execute("npm", ["install", "--no-package-lock", "--no-audit", "--no-fund"], { cwd: PACKAGE });
}

/** Makes the folder a ReScript project that compiles each `src/Name.res` to `src/Name.mjs`. */
export function setUpRescript(folder: string): void {
  install();
  const name = "bench";
  const config = {
    name,
    sources: "src",
    "package-specs": { module: "esmodule", "in-source": true },
    suffix: ".mjs",
  };
  writeFiles(folder, [
    ["package.json", JSON.stringify({ name })],
    ["rescript.json", JSON.stringify(config)],
  ]);
  fs.symlinkSync(MODULES, path.join(folder, "node_modules"), "junction");
}
