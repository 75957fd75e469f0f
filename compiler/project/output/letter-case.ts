/** Most disks of macOS and Windows keep the case of a name, but take `Http` and `HTTP` for the same file. */
import path from "node:path";
import { sameFileButForCase } from "../../diagnostics/catalogue/disk.ts";
import { failAt } from "../failure.ts";
import { attempt, shownPath } from "../files.ts";
import { renameFile } from "./writing.ts";

/** Two paths with the same result are one file on such a disk. */
export const foldCase = (file: string): string => file.normalize("NFC").toLowerCase();

export function refuseCaseTwins(folder: string, files: Iterable<string>): void {
  const spellings = new Map<string, string>();
  for (const file of files) {
    const twin = spellings.get(foldCase(file));
    const target = path.join(folder, file);
    if (twin !== undefined) failAt(target, sameFileButForCase(shownPath(twin), shownPath(target)));
    spellings.set(foldCase(file), target);
  }
}

/** Respells the files and folders whose names have changed only in case, so that the output works on any disk. */
export function respell(folder: string, before: Iterable<string>, after: Iterable<string>): void {
  const wanted = withFolders(after);
  const spellings = new Map([...wanted].map((file) => [foldCase(file), file]));
  for (const file of withFolders(before)) {
    const spelling = spellings.get(foldCase(file));
    if (spelling === undefined || wanted.has(file)) continue;
    // On this disk the old spelling works too.
    attempt(() => renameFile(path.join(folder, file), path.join(folder, spelling)));
  }
}

/** Each folder comes before what is in it. */
function withFolders(files: Iterable<string>): Set<string> {
  const all = new Set<string>();
  for (const file of files) {
    const parts = file.split("/");
    for (let count = 1; count <= parts.length; count++) all.add(parts.slice(0, count).join("/"));
  }
  return all;
}
