/** coal.lock.json, which the native tool reads and writes too. Fields that coalc does not know are kept. */
import path from "node:path";
import { DAMAGED_LOCK_HINT } from "../../diagnostics/catalogue/packages.ts";
import { wrongSetting } from "../../diagnostics/catalogue/project.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { ProjectError } from "../failure.ts";
import { isFile, isObject } from "../files.ts";
import { failAtString, type JsonFile, readJsonObject } from "../sources/json.ts";

export const LOCK = "coal.lock.json";

/** A build needs only the commit, so a lock that was written by hand may have no more. */
export interface LockEntry {
  readonly commit: string;
  readonly source?: string;
  readonly version?: string;
}

export interface Lock {
  /** Null if there is no such file. */
  readonly source: SourceFile | null;
  readonly fields: Readonly<Record<string, unknown>>;
  readonly entries: ReadonlyMap<string, LockEntry>;
}

export function readLock(projectRoot: string): Lock {
  const file = path.join(projectRoot, LOCK);
  if (!isFile(file)) return { source: null, fields: {}, entries: new Map() };
  const { source, fields } = readLockFile(file);
  const packages = fields.packages ?? {};
  if (!isObject(packages)) failAtString(source, "packages", wrongSetting("packages", "{}"));
  const entries = new Map<string, LockEntry>();
  for (const [key, entry] of Object.entries(packages)) {
    if (isObject(entry) && entry.commit) entries.set(key, entryOf(entry));
  }
  return { source, fields, entries };
}

function readLockFile(file: string): JsonFile {
  try {
    return readJsonObject(file);
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    throw new ProjectError(
      error.diagnostics.map((diagnostic) => ({ ...diagnostic, hint: DAMAGED_LOCK_HINT })),
    );
  }
}

function entryOf(fields: Record<string, unknown>): LockEntry {
  const textOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
  return {
    ...fields,
    commit: textOf(fields.commit) ?? JSON.stringify(fields.commit),
    source: textOf(fields.source),
    version: textOf(fields.version),
  };
}

export function lockText({ fields }: Lock, entries: ReadonlyMap<string, LockEntry>): string {
  const sorted = (_: string, value: unknown): unknown =>
    isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return `${JSON.stringify({ ...fields, packages: Object.fromEntries(entries) }, sorted, 4)}\n`;
}
