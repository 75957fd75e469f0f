/** Compiles a program that is held in memory, against the standard library in lib/. */
import { checkModule } from "../../compiler/check/check-module.ts";
import { verify } from "../../compiler/core/verify.ts";
import { type Diagnostic, hasErrors } from "../../compiler/diagnostics/diagnostic.ts";
import { loadGraph } from "../../compiler/engine/graph.ts";
import { layoutOf } from "../../compiler/engine/layout.ts";
import { memorySources, pathOfModule } from "../../compiler/engine/sources.ts";
import type { PassObserver } from "../../compiler/optimize/library.ts";
import type { GlobalSummary } from "../../compiler/optimize/summary.ts";
import type { Artifact, Libraries } from "../../compiler/pipeline/artifact.ts";
import { compileModule } from "../../compiler/pipeline/compile-module.ts";
import { installedLibrary } from "../../compiler/project/installation.ts";
import { type GlobalId, isStandard, type ModuleId } from "../../compiler/resolve/symbols.ts";
import { scanHeader } from "../../compiler/syntax/header.ts";
import { parseModule } from "../../compiler/syntax/parse.ts";
import type { Checked } from "./oracle/oracle.ts";

/** The content of each `.coal` and `.ffi.mjs` file, by its path in the source folder. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

export const foreignFileOf = (source: string): string => source.replace(/coal$/, "ffi.mjs");

export interface Program {
  readonly diagnostics: readonly Diagnostic[];
  /** In import order. */
  readonly artifacts: ReadonlyMap<ModuleId, Artifact>;
  readonly hasBoundary: boolean;
  readonly checked: ReadonlyMap<ModuleId, Checked>;
  /** The text of the foreign file of each module that has one. */
  readonly foreignFiles: ReadonlyMap<ModuleId, string>;
}

/** The package ships no typed trees, so these are made from its sources. */
export function checkStandardLibrary(): Map<ModuleId, Checked> {
  const check = (id: ModuleId): Checked => {
    const { module } = parseModule(installedLibrary.sourceOf(id));
    const checked = module && checkModule(id, module, installedLibrary.libraries);
    if (!checked?.interface.isComplete) throw new Error(`${id} has errors, or lib/ is out of date`);
    return checked;
  };
  return new Map(Object.keys(installedLibrary.index.imports).map((id) => [id, check(id)]));
}

/** Gives each text the path that its module's name calls for. A later one takes the place of an earlier. */
export const filesOfModules = (texts: readonly string[]): Files =>
  Object.fromEntries(texts.map((text) => [pathOfModule(scanHeader(text).name?.text ?? "Main"), text]));

interface CompileOptions {
  /** With it, as `coalc build` does; without, as `coalc run` does. */
  readonly boundary?: boolean;
  /** Takes the place of the verifier, which otherwise runs after every pass. */
  readonly observer?: PassObserver;
}

export function compileProgram(
  files: Files,
  { boundary = false, observer = verify }: CompileOptions = {},
): Program {
  const modules = Object.entries(files).filter(([path]) => path.endsWith(".coal"));
  const sources = memorySources(Object.fromEntries(modules));
  const graph = loadGraph(sources.files, sources, installedLibrary.index.names);
  const diagnostics: Diagnostic[] = [...graph.diagnostics];
  const artifacts = new Map<ModuleId, Artifact>();
  const summaries = new Map<GlobalId, GlobalSummary>();
  const checked = new Map<ModuleId, Checked>();
  const foreignFiles = new Map<ModuleId, string>();
  for (const { file, source, imports } of graph.modules) {
    const id = file.name;
    const libraries: Libraries = {
      ...installedLibrary.libraries,
      resolveImport: (name) => imports.get(name) ?? null,
      interfaceOf: (other) =>
        isStandard(other) ? installedLibrary.interfaceOf(other) : artifacts.get(other)!.interface,
      summaryOf: (global) =>
        isStandard(global) ? installedLibrary.summaryOf(global) : summaries.get(global)!,
    };
    const layout = hasErrors(diagnostics) ? null : layoutOf(id);
    const onChecked = (module: Checked): void => void checked.set(id, module);
    const artifact = compileModule({ id, source, libraries, layout, boundary, observer, onChecked });
    artifacts.set(id, artifact);
    for (const [global, summary] of artifact.output?.summaries ?? []) summaries.set(global, summary);
    for (const problem of artifact.problems) diagnostics.push({ ...problem, source });
    const foreignFile = foreignFileOf(file.path);
    if (foreignFile in files) foreignFiles.set(id, Buffer.from(files[foreignFile]).toString());
  }
  return { diagnostics, artifacts, hasBoundary: boundary, checked, foreignFiles };
}
