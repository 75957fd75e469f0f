/**
 * Makes a folder hold the given files. All are written aside first and then renamed, and the ledger names
 * a file before it appears, so whenever a build is killed, the next one knows which files are coalc's.
 */
import fs from "node:fs";
import path from "node:path";
import { notOurFile } from "../../diagnostics/catalogue/project.ts";
import { OWN_FOLDER } from "../../engine/layout.ts";
import { isGenerated } from "../../engine/output/marker.ts";
import { failAt } from "../failure.ts";
import { attempt, isExecutableFile, isFile, isInside, readIfPresent, shownPath } from "../files.ts";
import { hashOf } from "../hash.ts";
import type { DiskFile } from "./fixed-file.ts";
import {
  formatLedger,
  LEDGER,
  type Ledger,
  parseLedger,
  readLedgerText,
  removeIfUnchanged,
} from "./ledger.ts";
import { foldCase, refuseCaseTwins, respell } from "./letter-case.ts";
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
  files: readonly DiskFile[],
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
    if (staging.ignoresCase) refuseCaseTwins(folder, ledger.keys());
    const stale = staleFiles(before, ledger, staging.ignoresCase);
    const remove = (file: string): void =>
      removeIfUnchanged(path.join(folder, file), before.get(file)!.slice(1), folder);
    stale.filter((file) => isInTheWay(path.join(folder, file), writes)).forEach(remove);
    staging.replace([[path.join(folder, LEDGER), formatLedger(merge(before, ledger))], ...writes]);
    for (const [target, hash] of newHashes) noteWritten(target, hash, stamps);
    stale.forEach(remove);
    if (staging.ignoresCase) respell(folder, before.keys(), ledger.keys());
    staging.replace([[path.join(folder, LEDGER), finalText]]);
    return "written";
  });
}

function staleFiles(before: Ledger, after: Ledger, ignoresCase: boolean): string[] {
  const identify = (file: string): string => (ignoresCase ? foldCase(file) : file);
  const wanted = new Set([...after.keys()].map(identify));
  return [...before.keys()].filter((file) => !wanted.has(identify(file)));
}

/** A file may have become a folder of the same name, or the other way round. */
const isInTheWay = (stale: string, writes: readonly Write[]): boolean =>
  writes.some(([target]) => isInside(stale, target) || isInside(target, stale));

function planChanges(folder: string, files: readonly DiskFile[], before: Ledger, stamps: Stamps): Plan {
  const ledger = new Map<string, readonly [string, string]>();
  const writes: Write[] = [];
  const newHashes = new Map<string, string>();
  for (const file of files) {
    const target = path.join(folder, file.path);
    const presentHash = hashOfFile(target, stamps);
    const entry = before.get(file.path);
    const lostExecuteBit = file.isExecutable && !isExecutableFile(target);
    if (presentHash && entry?.[0] === file.key && entry[1] === presentHash && !lostExecuteBit) {
      ledger.set(file.path, [file.key, presentHash]);
      continue;
    }
    const content = file.content();
    const hash = hashOf(content);
    ledger.set(file.path, [file.key, hash]);
    if (hash === presentHash && hasRightMode(target, file)) continue;
    const isOurs = file.path.startsWith(`${OWN_FOLDER}/`) || (entry !== undefined && isFile(target));
    if (!isOurs) checkReplaceable(target);
    writes.push([target, content, file.isExecutable]);
    newHashes.set(target, hash);
  }
  return { ledger, writes, newHashes };
}

const hasRightMode = (target: string, { isExecutable }: DiskFile): boolean =>
  isExecutable === undefined || isExecutable === isExecutableFile(target);

export function isReplaceable(target: string): boolean {
  const present = readIfPresent(target);
  return present
    ? present.length === 0 || isGenerated(present)
    : !attempt(() => fs.lstatSync(target, { throwIfNoEntry: false }));
}

export function checkReplaceable(target: string): void {
  if (!isReplaceable(target)) failAt(target, notOurFile(shownPath(target)));
}

function merge(before: Ledger, after: Ledger): Ledger {
  const merged = new Map(before);
  for (const [file, [key, hash]] of after) {
    const [, ...earlier] = before.get(file) ?? [""];
    merged.set(file, [key, hash, ...earlier.filter((other) => other !== hash)]);
  }
  return merged;
}
