/** The types of the public API. This file imports nothing, so it is published as it stands. */

/** The same object that `coalc check --json` prints. Lines and columns count from 1. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  /** For `compile`, a key of the sources, and for `format`, `<text>`. Otherwise a path relative to the process's working folder. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** The column after the last character. */
  readonly endColumn: number;
  readonly hint?: string;
  /** Ways to mend it, the likeliest first. Only `coalc check --json` gives them. */
  readonly fixes?: readonly Fix[];
}

export interface Fix {
  /** For a person to read. */
  readonly title: string;
  /** In the diagnostic's file, in order, and not overlapping. All positions are in the text before any edit. */
  readonly edits: readonly FixEdit[];
}

/** Replaces a range, which is empty for an insertion. Columns count UTF-16 units. */
export interface FixEdit {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** With the line ends of the file. */
  readonly text: string;
}

export interface CompileResult {
  /** False if any diagnostic is an error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The text of each file of the output folder, by its path there. Empty after an error. */
  readonly files: Readonly<Record<string, string>>;
}

export interface FormatResult {
  /** False if the text has a syntax error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The formatted text. After an error, the text as it was given. */
  readonly text: string;
}

export interface BuildOptions {
  /** Where the search for the project starts, and what other paths are relative to. Default: `process.cwd()`. */
  readonly directory?: string;
  /** Files or folders to build. Default: the whole project. */
  readonly inputs?: readonly string[];
  /** More source folders. */
  readonly paths?: readonly string[];
  /** Default: `out_dir` in coal.json, or `dist`. */
  readonly outDir?: string;
  /** `Module.function`, or `Module`. */
  readonly entryPoint?: string;
  /** False neither uses nor keeps earlier work. */
  readonly cache?: boolean;
  /** Writes one self-contained file. The options below need this one. */
  readonly bundle?: boolean;
  /** The bundle's path. Default: `bundle.mjs` in the output folder. */
  readonly output?: string;
  readonly minify?: boolean;
  readonly format?: "esm" | "cjs";
  readonly platform?: "node" | "browser";
}

export interface BuildResult {
  /** False if any diagnostic is an error; the last good output is then left as it was. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The absolute path of each file of the output. Empty after an error. */
  readonly files: readonly string[];
}

export type PluginOptions = Pick<BuildOptions, "paths" | "cache">;
