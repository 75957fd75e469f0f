/** Changes to the disk that wait for Windows, and whose errors name the user's file and the true cause. */
import fs from "node:fs";
import path from "node:path";
import { ancestors, isFolder, isSystemError } from "../files.ts";

const BUSY_CODES = ["EPERM", "EACCES", "EBUSY"];
const PATIENCE_MS = 3000;
const PAUSE_MS = 20;

/** Windows refuses to replace or remove a file that is open, as it is while a watcher or a virus scanner reads it. */
function whenFree(change: () => void): void {
  for (let waited = 0; ; waited += PAUSE_MS) {
    try {
      return change();
    } catch (error) {
      const isBusy = process.platform === "win32" && isSystemError(error) && BUSY_CODES.includes(error.code!);
      if (!isBusy || waited >= PATIENCE_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

export const renameFile = (from: string, to: string): void => whenFree(() => fs.renameSync(from, to));

export const removeFile = (file: string): void => whenFree(() => fs.rmSync(file, { force: true }));

/** The system names a draft that the user never sees, or for a full disk, no file at all. */
export function onBehalfOf(file: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    if (isSystemError(error)) error.path = file;
    throw error;
  }
}

export function makeWritableFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    // With `recursive`, Node reports a full or read-only disk as a missing file. Without it, it does not.
    const firstMissing = [...ancestors(folder)].find((current) => isFolder(path.dirname(current)));
    if (!isSystemError(error) || error.code !== "ENOENT" || !firstMissing) throw error;
    fs.mkdirSync(firstMissing);
    fs.mkdirSync(folder, { recursive: true });
  }
  fs.accessSync(folder, fs.constants.W_OK);
}
