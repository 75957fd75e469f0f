/** Lets one process at a time write to a folder, and gives it a place to write files before they are moved in. */
import fs from "node:fs";
import path from "node:path";
import { attempt, isSystemError, readIfPresent, statOf } from "../files.ts";

const PREFIX = ".coalc-";
const LOCK = `${PREFIX}lock`;
const POLL_MS = 10;
/** The lock is held only while finished files are written, so one this old has lost its owner. */
const ABANDONED_MS = 10_000;
const UNSIGNED_MS = 500;

export interface Staging {
  /** Writes the content aside, and gives the step that puts it in place. */
  prepare(target: string, content: string | Uint8Array): () => void;
}

/** True if a build is at work in the folder, or was killed there. */
export const isLocked = (folder: string): boolean => fs.existsSync(path.join(folder, LOCK));

export async function withWorkspace<T>(folder: string, work: (staging: Staging) => T): Promise<T> {
  const lock = path.join(folder, LOCK);
  while (!tryLock(lock)) {
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true });
    else await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  try {
    let count = 0;
    const readyFolders = new Set<string>();
    return work({
      prepare(target, content) {
        const parent = path.dirname(target);
        if (!readyFolders.has(parent)) {
          fs.mkdirSync(parent, { recursive: true });
          fs.accessSync(parent, fs.constants.W_OK);
          readyFolders.add(parent);
        }
        const draft = path.join(folder, `${PREFIX}${process.pid}-${count++}.tmp`);
        fs.writeFileSync(draft, content);
        return () => fs.renameSync(draft, target);
      },
    });
  } finally {
    const drafts = (attempt(() => fs.readdirSync(folder)) ?? []).filter((name) =>
      /^\.coalc-\d+-\d+\.tmp$/.test(name),
    );
    for (const name of [...drafts, LOCK]) fs.rmSync(path.join(folder, name), { force: true });
  }
}

function tryLock(lock: string): boolean {
  fs.mkdirSync(path.dirname(lock), { recursive: true });
  fs.accessSync(path.dirname(lock), fs.constants.W_OK);
  try {
    fs.writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (isSystemError(error) && error.code === "EEXIST") return false;
    throw error;
  }
}

function isAbandoned(lock: string): boolean {
  const stats = statOf(lock);
  if (!stats) return false;
  const owner = Number(readIfPresent(lock)?.toString());
  const age = Math.abs(Date.now() - stats.mtimeMs);
  if (!(owner > 0 && owner === (owner | 0))) return age > UNSIGNED_MS;
  return age > ABANDONED_MS || !isRunning(owner);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return isSystemError(error) && error.code === "EPERM";
  }
}
