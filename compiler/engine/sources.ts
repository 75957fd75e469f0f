/** Where modules come from. The engine only compares their paths, so a host may spell those as it likes. */
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { decodeSource, normalizeText } from "../syntax/decode.ts";

export const EXTENSION = ".coal";

/** A library that the project depends on. */
export interface Package {
  readonly name: string;
  readonly root: string;
  readonly sourceFolders: readonly string[];
  /** The modules that its manifest lists, if it does. */
  readonly modules: readonly string[] | null;
  readonly hasCSources?: boolean;
  readonly dependencies: Package[];
}

export interface ModuleFile {
  /** The name that the path gives, after its package's prefix if another has that name too. */
  readonly name: string;
  /** The name without the prefix, if it has one. */
  readonly declaredName?: string;
  readonly path: string;
  /** Null for the project's own modules. */
  readonly package: Package | null;
}

/** The path of its source is the one to show, and that of its file is the one to open. */
export interface ModuleDiagnostic extends Diagnostic {
  readonly file: ModuleFile;
}

export interface ReadResult {
  readonly source: SourceFile;
  /** Why the text cannot be used, if it cannot. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Sources {
  /** Every file that an import of the name could mean, with or without a package's prefix. */
  find(name: string): readonly ModuleFile[];
  names(): readonly string[];
  read(file: ModuleFile): ReadResult;
  /** How messages name the file at a path. */
  show(path: string): string;
}

export const pathOfModule = (name: string): string => name.replaceAll(".", "/") + EXTENSION;

/** `path` is relative to a source folder. */
export const moduleOfPath = (path: string): string => path.slice(0, -EXTENSION.length).replaceAll("/", ".");

export const foreignFileOf = (file: ModuleFile): string => `${file.path.slice(0, -EXTENSION.length)}.ffi.mjs`;

export function readContent(shownPath: string, content: string | Uint8Array): ReadResult {
  const { text, problem } =
    typeof content === "string" ? { text: normalizeText(content), problem: null } : decodeSource(content);
  const source = { path: shownPath, text };
  return { source, diagnostics: problem ? [{ ...problem, source }] : [] };
}

/** A source folder that is not on disk: the content of each file, by its path in the folder. */
export function memorySources(
  contents: Readonly<Record<string, string | Uint8Array>>,
): Sources & { readonly files: readonly ModuleFile[] } {
  const files = Object.keys(contents)
    .filter((path) => path.endsWith(EXTENSION))
    .map((path): ModuleFile => ({ name: moduleOfPath(path), path, package: null }));
  const byName = new Map(files.map((file) => [file.name, [file]]));
  return {
    files,
    find: (name) => byName.get(name) ?? [],
    names: () => [...byName.keys()],
    read: ({ path }) => readContent(path, contents[path]),
    show: (path) => path,
  };
}
