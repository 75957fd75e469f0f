/** Compiles a program that is held in memory, against the standard library in lib/. */
import type { CoreModule } from "../../compiler/core/ir.ts";
import { verify } from "../../compiler/core/verify.ts";
import { type Diagnostic, hasErrors } from "../../compiler/diagnostics/diagnostic.ts";
import type { SourceFile } from "../../compiler/diagnostics/source.ts";
import { loadGraph } from "../../compiler/engine/graph.ts";
import { layoutOf } from "../../compiler/engine/layout.ts";
import { memorySources, pathOfModule } from "../../compiler/engine/sources.ts";
import type { PassObserver } from "../../compiler/optimize/library.ts";
import type { GlobalSummary } from "../../compiler/optimize/summary.ts";
import type { Artifact, Libraries } from "../../compiler/pipeline/artifact.ts";
import { compileModule, lowerSource } from "../../compiler/pipeline/compile-module.ts";
import { installedLibrary } from "../../compiler/project/installation.ts";
import { type GlobalId, isStandard, type ModuleId } from "../../compiler/resolve/symbols.ts";
import { scanHeader } from "../../compiler/syntax/header.ts";

/** The content of each `.coal` file, by its path in the source folder. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface Program {
  readonly diagnostics: readonly Diagnostic[];
  /** In import order. */
  readonly artifacts: ReadonlyMap<ModuleId, Artifact>;
  /** Unoptimised. */
  coreOf(id: ModuleId): CoreModule;
}

export const standardLibraries: Libraries = installedLibrary.libraries;

export function lowerValid(id: ModuleId, source: SourceFile, libraries: Libraries): CoreModule {
  const { core } = lowerSource({ id, source, libraries });
  if (!core) throw new Error(`${source.path} has errors, or lib/ is out of date`);
  return core;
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
  const sources = memorySources(files);
  const graph = loadGraph(sources.files, sources, installedLibrary.index.names);
  const diagnostics: Diagnostic[] = [...graph.diagnostics];
  const artifacts = new Map<ModuleId, Artifact>();
  const summaries = new Map<GlobalId, GlobalSummary>();
  const lowerers = new Map<ModuleId, () => CoreModule>();
  for (const { file, source, imports } of graph.modules) {
    const id = file.name;
    const libraries: Libraries = {
      ...standardLibraries,
      resolveImport: (name) => imports.get(name) ?? null,
      interfaceOf: (other) =>
        isStandard(other) ? installedLibrary.interfaceOf(other) : artifacts.get(other)!.interface,
      summaryOf: (global) =>
        isStandard(global) ? installedLibrary.summaryOf(global) : summaries.get(global)!,
    };
    const layout = hasErrors(diagnostics) ? null : layoutOf(id);
    const artifact = compileModule({ id, source, libraries, layout, boundary, observer });
    artifacts.set(id, artifact);
    for (const [global, summary] of artifact.output?.summaries ?? []) summaries.set(global, summary);
    for (const problem of artifact.problems) diagnostics.push({ ...problem, source });
    let core: CoreModule | undefined;
    lowerers.set(id, () => (core ??= lowerValid(id, source, libraries)));
  }
  return { diagnostics, artifacts, coreOf: (id) => lowerers.get(id)!() };
}
