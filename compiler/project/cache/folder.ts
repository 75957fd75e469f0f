/** Everything here is disposable: each file is checked when it is read, and a failed write is ignored. */
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt, readIfPresent, statOf } from "../files.ts";
import { hashOf } from "../hash.ts";

const DAY_MS = 24 * 60 * 60 * 1000;
const KEPT_DAYS = 30;

function cacheHome(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const home = XDG_CACHE_HOME || LOCALAPPDATA || path.join(attempt(os.homedir) ?? os.tmpdir(), ".cache");
  return path.resolve(home, "coalc");
}

export const cacheFolderFor = (key: string): string => path.join(cacheHome(), hashOf(key));

/** A file that starts with the hash of the rest. */
export function readChecked(file: string): Buffer | null {
  const bytes = readIfPresent(file);
  if (bytes === null) return null;
  const headerEnd = bytes.indexOf("\n");
  const content = bytes.subarray(headerEnd + 1);
  return bytes.toString("latin1", 0, headerEnd) === hashOf(content) ? content : null;
}

export function writeChecked(file: string, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  writeDisposable(file, Buffer.concat([Buffer.from(`${hashOf(bytes)}\n`), bytes]));
}

export function writeDisposable(file: string, content: string | Uint8Array): void {
  const write = (): void => fs.writeFileSync(file, content);
  if (attempt(write) !== null) return;
  attempt(() => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    write();
    removeOldEntries();
  });
}

/** Once a day at most, drops the folders that have not been written to for a month. */
function removeOldEntries(): void {
  const ageOf = (file: string): number => Date.now() - (statOf(file)?.mtimeMs ?? 0);
  const stamp = path.join(cacheHome(), "swept");
  if (ageOf(stamp) < DAY_MS) return;
  fs.writeFileSync(stamp, "");
  for (const name of fs.readdirSync(cacheHome()).filter((entry) => /^[0-9a-f]{20}$/.test(entry))) {
    const folder = path.join(cacheHome(), name);
    const ages = fs.readdirSync(folder).map((entry) => ageOf(path.join(folder, entry)));
    if (Math.min(ageOf(folder), ...ages) > KEPT_DAYS * DAY_MS) fs.rmSync(folder, { recursive: true });
  }
}
