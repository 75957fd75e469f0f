/** What one command, or a watcher between its builds, keeps: the options, the caches, and what it has read. */
import path from "node:path";
import type { BuildOptions } from "../api.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import type { Mode } from "../engine/cache.ts";
import type { Compilation } from "../engine/compilation.ts";
import { Engine, type OnProgress } from "../engine/engine.ts";
import type { Graph } from "../engine/graph.ts";
import type { Outcome } from "../engine/outcome.ts";
import { type ModuleFile, pathOfModule } from "../engine/sources.ts";
import { BuildCache } from "./cache/build-cache.ts";
import { cacheFolderFor } from "./cache/folder.ts";
import { compileWithBundle, finishCompiling } from "./compiler/bundled-compiler.ts";
import { diagnosticsOf, ProjectError } from "./failure.ts";
import { checkForeignFiles } from "./foreign/check.ts";
import type { ForeignGraph } from "./foreign/graph.ts";
import { hashOf } from "./hash.ts";
import { installedLibrary } from "./installation.ts";
import { listedFolderOf } from "./sources/disk-sources.ts";
import { loadProject, type Project } from "./sources/project.ts";

export interface SessionOptions extends BuildOptions {
  readonly onProgress?: OnProgress;
  /** The API and the plugins are guests in their process, and a server runs long enough to repay V8's work. */
  readonly mayTuneV8?: boolean;
}

/** Modules that compiled with no error. */
export interface Program {
  readonly compilation: Compilation;
  readonly foreign: ForeignGraph;
}

export class Session {
  readonly options: SessionOptions;
  /** The files that were read or looked for, and the folders in which a new module could matter. */
  readonly watchedFiles = new Set<string>();
  readonly watchedFolders = new Set<string>();
  private readonly caches = new Map<string, BuildCache>();
  private warnings: readonly Diagnostic[] = [];
  private projectWarnings: readonly Diagnostic[] = [];

  constructor(options: SessionOptions) {
    this.options = options;
  }

  /** Runs one piece of work, and gathers what it has to report. */
  async perform<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
    this.warnings = [];
    try {
      return { value: await work(), diagnostics: this.warnings };
    } catch (error) {
      return this.failure(error);
    } finally {
      this.finish();
    }
  }

  performSync<T>(work: () => T): Outcome<T> {
    this.warnings = [];
    try {
      return { value: work(), diagnostics: this.warnings };
    } catch (error) {
      return this.failure(error);
    } finally {
      this.finish();
    }
  }

  warn(diagnostics: readonly Diagnostic[]): void {
    const added = diagnostics.map((diagnostic): Diagnostic => ({ ...diagnostic, isWarning: true }));
    this.warnings = [...this.warnings, ...added];
  }

  loadProject(overrides: BuildOptions = {}): Project {
    this.projectWarnings = [];
    const project = loadProject(
      { ...this.options, ...overrides },
      {
        dependsOn: (file) => this.watchedFiles.add(file),
        warn: (diagnostics) => (this.projectWarnings = diagnostics),
      },
    );
    for (const { root } of [project, ...project.packages])
      this.watchedFiles.add(path.join(root, "coal.json"));
    const folders = [project, ...project.packages].flatMap(({ sourceFolders }) => sourceFolders);
    for (const folder of [...project.preferred, ...folders]) this.watchedFolders.add(folder);
    if (project.manifest?.modules) this.watchedFolders.add(listedFolderOf(project.manifest));
    return project;
  }

  cacheOf({ root }: Project): BuildCache {
    if (!this.caches.has(root)) {
      this.caches.set(root, new BuildCache(this.options.cache === false ? null : cacheFolderFor(root)));
    }
    return this.caches.get(root)!;
  }

  engineFor(project: Project): Engine {
    const cache = this.cacheOf(project);
    const codeCacheKey = cache.folder && installedLibrary.index.fingerprint;
    const { mayTuneV8 } = this.options;
    return new Engine({
      sources: project.sources,
      library: installedLibrary,
      hash: hashOf,
      cache,
      compileModule: (request) => compileWithBundle(request, { codeCacheKey, mayTuneV8 }),
    });
  }

  compile(project: Project, roots: readonly ModuleFile[], mode: Mode): Program {
    const cache = this.cacheOf(project);
    const compilation = this.engineFor(project).compile(roots, mode, this.options.onProgress);
    this.watchGraph(compilation.graph);
    compilation.throwBugs();

    const foreign = checkForeignFiles(compilation, cache.table("foreign.index"), {
      watched: this.watchedFiles,
      outDir: mode === "program" ? null : project.outDir,
    });
    const diagnostics = [...this.projectWarnings, ...compilation.diagnostics(), ...foreign.diagnostics];
    if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
    this.warnings = diagnostics;
    return { compilation, foreign: foreign.graph };
  }

  private failure(error: unknown): Outcome<never> {
    return { value: null, diagnostics: [...this.warnings, ...diagnosticsOf(error)] };
  }

  private finish(): void {
    for (const cache of this.caches.values()) cache.save();
    finishCompiling();
  }

  private watchGraph({ files, modules }: Graph): void {
    for (const file of files) this.watchedFiles.add(file);
    for (const [name, id] of modules.flatMap((module) => [...module.imports])) {
      if (id !== null) continue;
      for (const folder of this.watchedFolders) this.watchedFiles.add(path.join(folder, pathOfModule(name)));
    }
  }
}
