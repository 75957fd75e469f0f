/** Generated files that lie among the user's, with no ledger. Their banner is what makes them coalc's. */
import path from "node:path";
import { isGenerated } from "../../engine/output/marker.ts";
import { EXTENSION } from "../../engine/sources.ts";
import { readIfPresent } from "../files.ts";
import { listCoalFiles } from "../sources/disk-sources.ts";
import { removeFile } from "./writing.ts";

const TYPES_ENDING = `.d${EXTENSION}.ts`;

/** Where TypeScript looks for the types of an imported source. */
export const typesFileOf = (source: string): string => source.slice(0, -EXTENSION.length) + TYPES_ENDING;

export const sourceOfTypesFile = (file: string): string => file.slice(0, -TYPES_ENDING.length) + EXTENSION;

export const typesFilesIn = (folders: readonly string[]): string[] =>
  folders.flatMap((folder) => listCoalFiles(folder, { ending: TYPES_ENDING }));

const DECLARATION_ENDINGS = new Map([
  [".js", ".d.ts"],
  [".mjs", ".d.mts"],
  [".cjs", ".d.cts"],
]);

/** Null if TypeScript would not take the bundle for JavaScript. */
export function declarationsFileOf(bundle: string): string | null {
  const extension = path.extname(bundle);
  const ending = DECLARATION_ENDINGS.get(extension);
  return ending ? bundle.slice(0, -extension.length) + ending : null;
}

/** Says whether it did. */
export function removeIfGenerated(file: string): boolean {
  const content = readIfPresent(file);
  if (!content || !isGenerated(content)) return false;
  removeFile(file);
  return true;
}
