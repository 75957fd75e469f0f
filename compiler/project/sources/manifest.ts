/** coal.json. Unknown keys are ignored, since the file is shared with the native compiler. */
import path from "node:path";
import * as messages from "../../diagnostics/catalogue/project.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { closestName } from "../../diagnostics/spelling.ts";
import { ancestors, isFile, isFolder, isObject } from "../files.ts";
import { type EntryPoint, parseEntryPoint } from "./entry-point.ts";
import { failAtString, readJsonObject } from "./json.ts";

export const MANIFEST = "coal.json";

export interface Manifest {
  readonly source: SourceFile;
  readonly root: string;
  readonly modules: readonly string[] | null;
  readonly sourceFolders: readonly string[];
  readonly entryPoint: EntryPoint | null;
  readonly dependencies: readonly string[];
  readonly outDir: string | null;
}

const KEYS = ["modules", "source_dirs", "entry_point", "dependencies", "out_dir"];

export function nearestManifestFolder(folder: string): string | null {
  for (const current of ancestors(folder)) if (isFile(path.join(current, MANIFEST))) return current;
  return null;
}

export function readManifest(root: string): Manifest {
  const { source, fields } = readJsonObject(path.join(root, MANIFEST));
  const resolve = (written: string): string => resolveFolder(root, written);

  function field<T>(key: string, isValid: (value: unknown) => value is T, example: string): T | null {
    const value = fields[key] ?? null;
    if (value === null || isValid(value)) return value;
    return failAtString(source, key, messages.wrongSetting(key, example));
  }

  for (const key of Object.keys(fields).filter((name) => !KEYS.includes(name))) {
    const meant = closestName(key, KEYS);
    if (meant && !(meant in fields) && meant[0] === key[0].toLowerCase() && key.length < meant.length + 2) {
      failAtString(source, key, messages.misspeltSetting(key, meant));
    }
  }
  if (field("c_sources", isStrings, '["file.c"]')?.length)
    failAtString(source, "c_sources", messages.cSources());

  const sourceDirs = field("source_dirs", isStrings, '["src"]');
  // One of several may well be missing: a published library often leaves out its tests.
  if (sourceDirs?.length && !sourceDirs.map(resolve).some(isFolder)) {
    failAtString(source, sourceDirs[0], messages.noSuchFolder(sourceDirs[0]));
  }

  const entry = field("entry_point", isString, '"Main.main"');
  const entryPoint = entry === null ? null : parseEntryPoint(entry);
  if (entry !== null && !entryPoint) failAtString(source, entry, messages.badEntryPoint(entry));

  const dependencies = field("dependencies", isNames, '{ "some-library": "*" }') ?? [];
  const outDir = field("out_dir", isString, '"dist"');
  return {
    source,
    root,
    modules: field("modules", isStrings, '["Main", "Utils.Math"]'),
    sourceFolders: (sourceDirs ?? ["src"]).map(resolve),
    entryPoint,
    dependencies: Array.isArray(dependencies) ? dependencies : Object.keys(dependencies),
    outDir: outDir === null ? null : resolve(outDir),
  };
}

/** An accent may be written as one character or two, and the file system need not agree with the editor. */
function resolveFolder(root: string, written: string): string {
  const forms = [written, written.normalize("NFC"), written.normalize("NFD")];
  const folders = forms.map((form) => path.resolve(root, form.replaceAll("\\", "/")));
  return folders.find(isFolder) ?? folders[0];
}

const isString = (value: unknown): value is string => typeof value === "string" && !value.includes("\0");
const isStrings = (value: unknown): value is string[] => Array.isArray(value) && value.every(isString);

function isNames(value: unknown): value is string[] | Record<string, unknown> {
  return isStrings(isObject(value) ? Object.keys(value) : value);
}
