/** The API's `compile`: a source folder and an output folder that are both in memory. */
import type { CompileResult } from "../api.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { toJson } from "../diagnostics/render.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { normalizeText } from "../syntax/decode.ts";
import { scanHeader } from "../syntax/header.ts";
import { MemoryCache } from "./cache.ts";
import type { Compilation, CompiledModule } from "./compilation.ts";
import { Engine } from "./engine.ts";
import { forwardingModule, missingForeignExports, missingForeignFile } from "./foreign.ts";
import type { Host } from "./host.ts";
import { FOREIGN_FOLDER, foreignPath } from "./layout.ts";
import { moduleFiles } from "./output/module-files.ts";
import { normalizePath, pathFrom } from "./paths.ts";
import { EXTENSION, foreignFileOf, memorySources, pathOfModule } from "./sources.ts";

export interface ScriptExports {
  /** Null if they cannot all be known. */
  readonly names: readonly string[] | null;
  /** Why the text is not a JavaScript module, if it is not. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface TextHost extends Omit<Host, "cache"> {
  readonly exportsOfScript: (source: SourceFile) => ScriptExports;
}

/** The text of each file, by its path in the folder. */
type Texts = ReadonlyMap<string, string>;

export function compileTexts(given: unknown, host: TextHost): CompileResult {
  const texts = textsOf(given);
  const sources = memorySources(Object.fromEntries([...texts].sort(([a], [b]) => (a < b ? -1 : 1))));
  const compilation = new Engine({ ...host, sources, cache: new MemoryCache() }).compile(
    sources.files,
    "library",
  );
  compilation.throwBugs();

  const callers = [...compilation.modules.values()].filter(({ foreignUses }) => foreignUses.length > 0);
  const foreignErrors = callers.flatMap((module) => checkForeign(module, texts, host));
  const diagnostics = [...compilation.diagnostics(), ...foreignErrors];
  const ok = !hasErrors(diagnostics);
  return { ok, diagnostics: diagnostics.map(toJson), files: ok ? filesOf(compilation, callers, texts) : {} };
}

function textsOf(given: unknown): Texts {
  if (typeof given === "string") {
    const name = scanHeader(normalizeText(given)).name?.text ?? "Main";
    return textsOf({ [pathOfModule(name)]: given });
  }
  const isTable = typeof given === "object" && given !== null && !Array.isArray(given);
  if (!isTable || Object.values(given).some((text) => typeof text !== "string")) {
    throw new TypeError("compile takes a module's text, or an object with the text of each file by its path");
  }
  return new Map(Object.entries(given).map(([file, text]) => [pathInFolder(file), normalizeText(text)]));
}

function pathInFolder(file: string): string {
  const normal = normalizePath(file.replaceAll("\\", "/"));
  if (/^[/\\]/.test(file) || /^(\.\.\/|\w:)/.test(normal))
    throw new TypeError(`coalc: ${file} is not a path inside the source folder`);
  return normal;
}

function checkForeign(module: CompiledModule, texts: Texts, host: TextHost): Diagnostic[] {
  const path = foreignFileOf(module.file);
  const text = texts.get(path);
  if (text === undefined) return missingForeignFile(module);
  const { names, diagnostics } = host.exportsOfScript({ path, text });
  return [...diagnostics, ...missingForeignExports(module, names)];
}

function filesOf(
  compilation: Compilation,
  callers: readonly CompiledModule[],
  texts: Texts,
): Record<string, string> {
  const files: Record<string, string> = {};
  for (const file of moduleFiles(compilation, pathFrom)) files[file.path] = String(file.content());
  for (const module of callers) {
    files[foreignPath(module.id)] = forwardingModule(module, `./project/${foreignFileOf(module.file)}`);
  }
  for (const [path, text] of texts) {
    if (!path.endsWith(EXTENSION)) files[`${FOREIGN_FOLDER}/project/${path}`] = text;
  }
  return files;
}
