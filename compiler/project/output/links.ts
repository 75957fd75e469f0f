import fs from "node:fs";
import path from "node:path";
import { linkInOutput } from "../../diagnostics/catalogue/foreign.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { OutputFile } from "../../engine/output/module-files.ts";
import { ancestors, attempt, shownPath } from "../files.ts";
import { aboutPath } from "../failure.ts";

/** Node resolves a module's imports from where it really is, which for one behind a link is outside the output. */
export function linksInOutput(outDir: string, files: readonly OutputFile[]): Diagnostic[] {
  const holders = new Set(files.map((file) => path.dirname(file.path)));
  const folders = new Set([...holders].flatMap((holder) => [...ancestors(holder)]));
  return [...folders]
    .filter((folder) => folder !== ".")
    .map((folder) => path.join(outDir, folder))
    .filter((folder) => attempt(() => fs.lstatSync(folder, { throwIfNoEntry: false }))?.isSymbolicLink())
    .map((folder) => aboutPath(folder, linkInOutput(shownPath(folder))));
}
