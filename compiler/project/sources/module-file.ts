import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { decodeSource } from "../../syntax/decode.ts";
import { diagnosticsOf } from "../failure.ts";
import { relativePath, shownPath } from "../files.ts";

export const EXTENSION = ".coal";

/** A library that the project depends on. */
export interface Package {
  readonly name: string;
  readonly root: string;
  readonly sourceFolders: readonly string[];
  /** The modules that its manifest lists, if it does. */
  readonly modules: readonly string[] | null;
  readonly dependencies: Package[];
}

export interface ModuleFile {
  /** The name that the path gives. */
  readonly name: string;
  readonly path: string;
  /** Null for the project's own modules. */
  readonly package: Package | null;
}

export interface ReadResult {
  readonly source: SourceFile;
  /** Why the text cannot be used, if it cannot. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Where modules come from: the disk, or texts given to the API. */
export interface Sources {
  /** Every file that an import of the name could mean. */
  find(name: string): readonly ModuleFile[];
  names(): readonly string[];
  read(file: ModuleFile): ReadResult;
}

export const pathOfModule = (name: string): string => name.replaceAll(".", "/") + EXTENSION;

export function moduleNameAt(folder: string, file: string): string {
  return relativePath(folder, file).slice(0, -EXTENSION.length).replaceAll("/", ".");
}

export function foreignFileOf(file: ModuleFile): string {
  return path.join(path.dirname(file.path), `${path.basename(file.path, EXTENSION)}.ffi.mjs`);
}

export function readSource(file: string): ReadResult {
  const shown = shownPath(file);
  try {
    const { text, problem } = decodeSource(fs.readFileSync(file));
    const source = { path: shown, text };
    return { source, diagnostics: problem ? [{ ...problem, source }] : [] };
  } catch (error) {
    return { source: { path: shown, text: "" }, diagnostics: diagnosticsOf(error) };
  }
}
