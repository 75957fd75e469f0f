/** The list of the files that coalc wrote into an output folder, which lies in that folder. */
import path from "node:path";
import { OWN_FOLDER } from "../../engine/layout.ts";
import { isInside, isObject, parseJsonOrNull, readIfPresent, removeEmptyFolders } from "../files.ts";
import { hashOf } from "../hash.ts";
import { removeFile } from "./writing.ts";

export const LEDGER = `${OWN_FOLDER}/files.json`;

/** While files are being replaced, an entry has the hashes of both the old and the new content. */
export type Ledger = ReadonlyMap<string, readonly [key: string, ...hashes: string[]]>;

export const readLedgerText = (folder: string): string | undefined =>
  readIfPresent(path.join(folder, LEDGER))?.toString();

export function parseLedger(folder: string, text: string | undefined): Ledger {
  const json = parseJsonOrNull(text);
  const isSound = (entry: [string, unknown]): entry is [string, [string, ...string[]]] =>
    Array.isArray(entry[1]) && (!entry[0].includes("..") || isInside(folder, path.join(folder, entry[0])));
  return new Map(isObject(json) ? Object.entries(json).filter(isSound) : []);
}

export function formatLedger(ledger: Ledger): string {
  const lines = [...ledger].map(([file, entry]) => `  ${JSON.stringify(file)}: ${JSON.stringify(entry)}`);
  return `{\n${lines.sort().join(",\n")}\n}\n`;
}

/** A file that someone has changed since is theirs, and stays. */
export function removeIfUnchanged(file: string, hashes: readonly string[], top: string): void {
  const content = readIfPresent(file);
  if (!content || !hashes.includes(hashOf(content))) return;
  removeFile(file);
  removeEmptyFolders(path.dirname(file), top);
}
