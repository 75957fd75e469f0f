/** Spares a build from reading back all its output. Any write to a file changes its ctime, whatever tool makes it. */
import type { Table } from "../cache/table.ts";
import { readIfPresent, statOf } from "../files.ts";
import { hashOf } from "../hash.ts";

export type Stamps = Table<readonly [stamp: string, hash: string]>;

export function stampOf(file: string): string | null {
  const stats = statOf(file);
  return stats && `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

/** Null if there is no file to read. */
export function hashOfFile(file: string, stamps: Stamps): string | null {
  const stamp = stampOf(file);
  if (stamp === null) return null;
  const known = stamps.get(file);
  if (known?.[0] === stamp) return known[1];
  const content = readIfPresent(file);
  if (content === null) return null;
  const hash = hashOf(content);
  stamps.set(file, [stamp, hash]);
  return hash;
}

export function noteWritten(file: string, hash: string, stamps: Stamps): void {
  stamps.set(file, [stampOf(file) ?? "", hash]);
}
