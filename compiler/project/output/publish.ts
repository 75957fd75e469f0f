/**
 * Makes a folder hold the given files. All are written aside first and then renamed, and the ledger names
 * a file before it appears, so whenever a build is killed, the next one knows which files are coalc's.
 */
import fs from "node:fs";
import path from "node:path";
import { notOurFile } from "../../diagnostics/catalogue/project.ts";
import { OWN_FOLDER } from "../../engine/layout.ts";
import { isGenerated } from "../../engine/output/marker.ts";
import type { OutputFile } from "../../engine/output/module-files.ts";
import { failAt } from "../failure.ts";
import { attempt, isFile, readIfPresent, shownPath } from "../files.ts";
import { hashOf } from "../hash.ts";
import {
  formatLedger,
  LEDGER,
  type Ledger,
  parseLedger,
  readLedgerText,
  removeIfUnchanged,
} from "./ledger.ts";
import { hashOfFile, noteWritten, type Stamps } from "./stamps.ts";
import { isLocked, withWorkspace, type Write } from "./workspace.ts";

interface Plan {
  readonly ledger: Ledger;
  readonly writes: readonly Write[];
  readonly newHashes: ReadonlyMap<string, string>;
}

/**
 * `ledgerText` is from before the sources were read. If another build has written since, it may have seen
 * newer sources, so this writes nothing, and the caller starts again.
 */
export async function publish(
  folder: string,
  files: readonly OutputFile[],
  ledgerText: string | undefined,
  stamps: Stamps,
): Promise<"unchanged" | "written" | "overtaken"> {
  const own = path.join(folder, OWN_FOLDER);
  const before = parseLedger(folder, ledgerText);
  const { ledger, writes, newHashes } = planChanges(folder, files, before, stamps);
  const finalText = formatLedger(ledger);
  if (writes.length === 0 && finalText === ledgerText && !isLocked(own)) return "unchanged";

  return withWorkspace(own, (staging) => {
    if (readLedgerText(folder) !== ledgerText) return "overtaken";
    staging.replace([[path.join(folder, LEDGER), formatLedger(merge(before, ledger))], ...writes]);
    for (const [target, hash] of newHashes) noteWritten(target, hash, stamps);
    for (const [file, [, ...hashes]] of before) {
      if (!ledger.has(file)) removeIfUnchanged(path.join(folder, file), hashes, folder);
    }
    staging.replace([[path.join(folder, LEDGER), finalText]]);
    return "written";
  });
}

function planChanges(folder: string, files: readonly OutputFile[], before: Ledger, stamps: Stamps): Plan {
  const ledger = new Map<string, readonly [string, string]>();
  const writes: Write[] = [];
  const newHashes = new Map<string, string>();
  for (const file of files) {
    const target = path.join(folder, file.path);
    const presentHash = hashOfFile(target, stamps);
    const entry = before.get(file.path);
    if (presentHash && entry?.[0] === file.key && entry[1] === presentHash) {
      ledger.set(file.path, [file.key, presentHash]);
      continue;
    }
    const content = file.content();
    const hash = hashOf(content);
    ledger.set(file.path, [file.key, hash]);
    if (hash === presentHash) continue;
    const isOurs = entry !== undefined || file.path.startsWith(`${OWN_FOLDER}/`);
    if (!(isOurs && isFile(target))) checkReplaceable(target);
    writes.push([target, content]);
    newHashes.set(target, hash);
  }
  return { ledger, writes, newHashes };
}

export function checkReplaceable(target: string): void {
  const present = readIfPresent(target);
  const isFree = present
    ? present.length === 0 || isGenerated(present)
    : !attempt(() => fs.lstatSync(target, { throwIfNoEntry: false }));
  if (!isFree) failAt(target, notOurFile(shownPath(target)));
}

function merge(before: Ledger, after: Ledger): Ledger {
  const merged = new Map(before);
  for (const [file, [key, hash]] of after) {
    const [, ...earlier] = before.get(file) ?? [""];
    merged.set(file, [key, hash, ...earlier.filter((other) => other !== hash)]);
  }
  return merged;
}
