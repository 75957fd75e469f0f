/** coal.json. Unknown keys are ignored, since the file is shared with the native compiler. */
import path from "node:path";
import * as messages from "../../diagnostics/catalogue/project.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { closestName } from "../../diagnostics/spelling.ts";
import { ancestors, isFile, isFolder, isObject } from "../files.ts";
import { type EntryPoint, parseEntryPoint } from "./entry-point.ts";
import { failAtString, type JsonFile, readJsonObject } from "./json.ts";

export const MANIFEST = "coal.json";

/** A build goes by the key alone, so the rest is checked only by the commands that install. */
export interface Dependency {
  readonly key: string;
  /** Undefined for a library that npm installs. */
  readonly git: unknown;
  readonly version: unknown;
}

export interface Manifest {
  readonly source: SourceFile;
  readonly name: string | null;
  readonly root: string;
  readonly modules: readonly string[] | null;
  readonly sourceFolders: readonly string[];
  readonly entryPoint: EntryPoint | null;
  readonly dependencies: readonly Dependency[];
  readonly hasCSources: boolean;
  readonly outDir: string | null;
}

const KEYS = ["modules", "source_dirs", "entry_point", "dependencies", "out_dir"];

export function nearestManifestFolder(folder: string): string | null {
  for (const current of ancestors(folder)) if (isFile(path.join(current, MANIFEST))) return current;
  return null;
}

export function readManifest(root: string): Manifest {
  const json = readJsonObject(path.join(root, MANIFEST));
  const { source, fields } = json;
  const resolve = (written: string): string => resolveFolder(root, written);

  for (const key of Object.keys(fields).filter((name) => !KEYS.includes(name))) {
    const meant = closestName(key, KEYS);
    if (meant && !(meant in fields) && meant[0] === key[0].toLowerCase() && key.length < meant.length + 2) {
      failAtString(source, key, messages.misspeltSetting(key, meant));
    }
  }
  const modules = field(json, "modules", isStrings, '["Main", "Utils.Math"]');
  const sourceDirs = field(json, "source_dirs", isStrings, '["src"]');
  // One of several may well be missing: a published library often leaves out its tests.
  const searched = [...(sourceDirs ?? []), ...(modules?.length ? ["src"] : [])];
  if (sourceDirs?.length && !searched.map(resolve).some(isFolder)) {
    failAtString(source, sourceDirs[0], messages.noSuchFolder(sourceDirs[0]));
  }

  const entry = field(json, "entry_point", isString, '"Main.main"');
  const entryPoint = entry === null ? null : parseEntryPoint(entry);
  if (entry !== null && !entryPoint) failAtString(source, entry, messages.badEntryPoint(entry));

  const outDir = field(json, "out_dir", isString, '"dist"');
  return {
    source,
    name: isString(fields.name) ? fields.name : null,
    root,
    modules,
    sourceFolders: (sourceDirs ?? ["src"]).map(resolve),
    entryPoint,
    dependencies: dependenciesIn(json),
    hasCSources: Boolean(field(json, "c_sources", isStrings, '["file.c"]')?.length),
    outDir: outDir === null ? null : resolve(outDir),
  };
}

/** For the project that is built. A dependency's C sources matter only if they are called. */
export function refuseCSources({ hasCSources, source }: Manifest): void {
  if (hasCSources) failAtString(source, "c_sources", messages.cSources());
}

function field<T>(
  { source, fields }: JsonFile,
  key: string,
  isValid: (value: unknown) => value is T,
  example: string,
): T | null {
  const value = fields[key] ?? null;
  if (value === null || isValid(value)) return value;
  return failAtString(source, key, messages.wrongSetting(key, example));
}

export function dependenciesIn(json: JsonFile): Dependency[] {
  const written = field(json, "dependencies", isNames, '{ "some-library": "*" }') ?? [];
  if (Array.isArray(written)) return written.map((key) => ({ key, git: undefined, version: undefined }));
  return Object.entries(written).map(([key, value]) => {
    const { git, version }: Record<string, unknown> = isObject(value) ? value : {};
    return { key, git: git ?? undefined, version: version ?? undefined };
  });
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
