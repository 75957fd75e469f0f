/** The API's `compile`: a source folder and an output folder that are both in memory. */
import path from "node:path";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { normalizeText } from "../syntax/decode.ts";
import { scanHeader } from "../syntax/header.ts";
import { Cache } from "./compile/cache.ts";
import { Compilation, type CompiledModule } from "./compile/compilation.ts";
import { FOREIGN_FOLDER, foreignPath } from "./compile/layout.ts";
import { standardIndex } from "./compile/standard-library.ts";
import { toPosix } from "./files.ts";
import { forwardingModule, missingForeignExports, missingForeignFile } from "./foreign/check.ts";
import { describeBuildErrors, exportsOfText } from "./foreign/scan.ts";
import { moduleFiles } from "./output/module-files.ts";
import type { Outcome } from "./session.ts";
import { loadGraph } from "./sources/graph.ts";
import { memorySources } from "./sources/memory-sources.ts";
import { EXTENSION, foreignFileOf, pathOfModule } from "./sources/module-file.ts";

export function compileTexts(
  given: string | Readonly<Record<string, string>>,
): Outcome<Record<string, string>> {
  const entries = typeof given === "string" ? [[pathOfText(given), given]] : Object.entries(given);
  const texts = new Map(entries.map(([file, text]) => [normalizePath(file), normalizeText(text)]));
  const sources = memorySources([...texts.keys()].sort(), (file) => ({
    source: { path: file.path, text: texts.get(file.path)! },
    diagnostics: [],
  }));

  const graph = loadGraph(sources.files, sources, standardIndex().names);
  const compilation = new Compilation("library", new Cache(null));
  const callers = graph.modules
    .map((module) => compilation.add(module))
    .filter(({ record }) => record.foreignUses.length > 0);
  const foreignErrors = callers.flatMap((module) => checkForeign(module, texts));
  const diagnostics = [...graph.diagnostics, ...compilation.diagnostics(), ...foreignErrors];
  if (hasErrors(diagnostics)) return { value: null, diagnostics };

  const files = moduleFiles(compilation, (folder, source) => path.posix.relative(folder, source));
  const value = Object.fromEntries(files.map((file) => [file.path, String(file.content())]));
  for (const module of callers) {
    value[foreignPath(module.id)] = forwardingModule(
      module,
      `./project/${toPosix(foreignFileOf(module.file))}`,
    );
  }
  for (const [file, text] of texts)
    if (!file.endsWith(EXTENSION)) value[`${FOREIGN_FOLDER}/project/${file}`] = text;
  return { value, diagnostics };
}

const pathOfText = (text: string): string =>
  pathOfModule(scanHeader(normalizeText(text)).name?.text ?? "Main");

function normalizePath(file: string): string {
  const normal = path.posix.normalize(file.replaceAll("\\", "/"));
  if (/^(\/|\.\.\/|\w:)/.test(normal))
    throw new TypeError(`coalc: ${file} is not a path inside the source folder`);
  return normal;
}

function checkForeign(module: CompiledModule, texts: ReadonlyMap<string, string>): Diagnostic[] {
  const file = toPosix(foreignFileOf(module.file));
  const text = texts.get(file);
  if (text === undefined) return missingForeignFile(module);
  try {
    return missingForeignExports(module, exportsOfText(text));
  } catch (error) {
    return describeBuildErrors(error, () => ({ path: file, text }), file);
  }
}
