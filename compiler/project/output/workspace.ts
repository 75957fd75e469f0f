/** Lets one process at a time write to a folder, and gives it a place to write files before they are moved in. */
import fs from "node:fs";
import path from "node:path";
import { attempt, isSystemError, readIfPresent, statOf } from "../files.ts";
import { makeWritableFolder, onBehalfOf, removeFile, renameFile } from "./writing.ts";

const PREFIX = ".coalc-";
const LOCK = `${PREFIX}lock`;
const POLL_MS = 10;
/** The lock is held only while finished files are written, so one this old has lost its owner. */
const ABANDONED_MS = 10_000;
const UNSIGNED_MS = 500;
const LARGEST_PID = 2 ** 31 - 1;

export type Write = readonly [target: string, content: string | Uint8Array, isExecutable?: boolean];

export interface Staging {
  readonly ignoresCase: boolean;
  /** Writes every file aside, and only then renames them, in order. */
  replace(writes: readonly Write[]): void;
}

/** True if a build is at work in the folder, or was killed there. */
export const isLocked = (folder: string): boolean => fs.existsSync(path.join(folder, LOCK));

export async function withWorkspace<T>(folder: string, work: (staging: Staging) => T): Promise<T> {
  const lock = path.join(folder, LOCK);
  while (!tryLock(lock)) {
    if (isAbandoned(lock)) removeFile(lock);
    else await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  try {
    const ignoresCase = fs.existsSync(path.join(folder, LOCK.toUpperCase()));
    return work({ ignoresCase, replace: (writes) => replaceFiles(folder, writes) });
  } finally {
    const drafts = (attempt(() => fs.readdirSync(folder)) ?? []).filter((name) =>
      /^\.coalc-\d+-\d+\.tmp$/.test(name),
    );
    for (const name of [...drafts, LOCK]) removeFile(path.join(folder, name));
  }
}

function replaceFiles(folder: string, writes: readonly Write[]): void {
  new Set(writes.map(([target]) => path.dirname(target))).forEach(makeWritableFolder);
  const draft = (index: number): string => path.join(folder, `${PREFIX}${process.pid}-${index}.tmp`);
  for (const [index, [target, content, isExecutable]] of writes.entries()) {
    onBehalfOf(target, () => fs.writeFileSync(draft(index), content, { mode: isExecutable ? 0o777 : 0o666 }));
  }
  writes.forEach(([target], index) => renameFile(draft(index), target));
}

function tryLock(lock: string): boolean {
  makeWritableFolder(path.dirname(lock));
  try {
    onBehalfOf(path.dirname(lock), () => fs.writeFileSync(lock, String(process.pid), { flag: "wx" }));
    return true;
  } catch (error) {
    if (isSystemError(error) && error.code === "EEXIST") return false;
    // A full disk has room for the name, but not for the content.
    if (statOf(lock)?.size === 0) removeFile(lock);
    throw error;
  }
}

function isAbandoned(lock: string): boolean {
  const stats = statOf(lock);
  if (!stats) return false;
  const owner = Number(readIfPresent(lock)?.toString());
  const age = Math.abs(Date.now() - stats.mtimeMs);
  const isSigned = Number.isInteger(owner) && owner > 0 && owner <= LARGEST_PID;
  if (!isSigned) return age > UNSIGNED_MS;
  return age > ABANDONED_MS || !isRunning(owner);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return isSystemError(error) && error.code === "EPERM";
  }
}
