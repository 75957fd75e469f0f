/** Learns what a foreign file exports and which files it needs, without running it. */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { BuildFailure, BuildOptions, BuildResult, Plugin } from "esbuild";
import { brokenJavaScript } from "../../diagnostics/catalogue/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import type { ScriptExports } from "../../engine/compile-texts.ts";
import type { Table } from "../cache/table.ts";
import { aboutPath, ProjectError } from "../failure.ts";
import { isFile, readIfPresent } from "../files.ts";
import { hashOf } from "../hash.ts";
import { readSource } from "../sources/read-source.ts";

export interface ForeignScan {
  /** Null if it passes on all the exports of a package, which could be anything. */
  readonly exports: readonly string[] | null;
  /** The file itself, and those that it reaches by relative paths. */
  readonly files: readonly ScannedFile[];
}

export interface ScannedFile {
  readonly path: string;
  readonly hash: string;
  /** Its imports that are not paths, as written. */
  readonly named: readonly string[];
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const ASSET = /new URL\(\s*(["'`])([^"'`$\n]+)\1\s*,\s*import\.meta\.url\s*\)/g;

const SCAN_OPTIONS = {
  write: false,
  metafile: true,
  format: "esm",
  platform: "node",
  logLevel: "silent",
  outdir: "unused",
} as const satisfies BuildOptions;

export async function scanForeignFile(file: string, known: Table<ForeignScan>): Promise<ForeignScan> {
  const earlier = known.get(file);
  if (earlier?.files.every((entry) => hashOf(readIfPresent(entry.path) ?? "missing") === entry.hash))
    return earlier;

  const files = new Map<string, ScannedFile & { named: string[] }>();
  const read = (found: string): Buffer => {
    const content = fs.readFileSync(found);
    if (!files.has(found)) files.set(found, { path: found, hash: hashOf(content), named: [] });
    return content;
  };
  const collect: Plugin = {
    name: "coalc-scan",
    setup(build) {
      build.onResolve({ filter: /^[^.#]/ }, ({ path: name, importer, kind }) => {
        if (kind === "entry-point") return null;
        files.get(importer)?.named.push(name);
        return { external: true };
      });
      build.onLoad({ filter: /./, namespace: "file" }, ({ path: found }) => {
        const content = read(found);
        if (!SCRIPT.test(found)) return { contents: "module.exports = {}", loader: "js" };
        for (const [, , asset] of content.toString().matchAll(ASSET)) {
          const assetPath = path.resolve(path.dirname(found), asset);
          if (asset[0] !== "/" && isFile(assetPath)) read(assetPath);
        }
        return null;
      });
    },
  };
  const { build } = await import("esbuild");
  const options = { ...SCAN_OPTIONS, entryPoints: [file], bundle: true, plugins: [collect] };
  const result = await build({ ...options, absWorkingDir: process.cwd() }).catch((error: unknown) =>
    failWithBuildErrors(error, process.cwd(), file),
  );
  const scan = { exports: exportsOf(result), files: [...files.values()] };
  known.set(file, scan);
  return scan;
}

/** Throws esbuild's failure if the text is not a module. */
export function exportsOfText(contents: string): string[] | null {
  const { buildSync } = createRequire(import.meta.filename)("esbuild") as typeof import("esbuild");
  return exportsOf(buildSync({ ...SCAN_OPTIONS, stdin: { contents } }));
}

export function exportsOfScript(source: SourceFile): ScriptExports {
  try {
    return { names: exportsOfText(source.text), diagnostics: [] };
  } catch (error) {
    return { names: null, diagnostics: describeBuildErrors(error, () => source, source.path) };
  }
}

function exportsOf({ metafile, outputFiles }: BuildResult<typeof SCAN_OPTIONS>): string[] | null {
  const isOpen = /^(export \* from |__reExport\()/m.test(outputFiles[0].text);
  return isOpen ? null : Object.values(metafile.outputs)[0].exports;
}

/** Turns esbuild's errors into diagnostics. Those with no place of their own are about `fallback`. */
export function failWithBuildErrors(error: unknown, workingFolder: string, fallback: string): never {
  const sourceAt = (written: string): SourceFile | null => {
    const file = path.resolve(workingFolder, written);
    return isFile(file) ? readSource(file).source : null;
  };
  throw new ProjectError(describeBuildErrors(error, sourceAt, fallback));
}

function describeBuildErrors(
  error: unknown,
  sourceAt: (file: string) => SourceFile | null,
  fallback: string,
): Diagnostic[] {
  const { errors } = error as Partial<BuildFailure>;
  if (!errors?.length) throw error;
  return errors.map(({ text, location }) => {
    const source = location && sourceAt(location.file);
    if (!source) return aboutPath(fallback, brokenJavaScript(text));
    const lineStart = source.text
      .split("\n", location.line - 1)
      .reduce((sum, line) => sum + line.length + 1, 0);
    const offset = (bytes: number): number =>
      lineStart + Buffer.from(location.lineText).toString("utf8", 0, bytes).length;
    const span = { start: offset(location.column), end: offset(location.column + location.length) };
    return { ...brokenJavaScript(text), source, span };
  });
}
