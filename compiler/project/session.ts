/** What one command, or a watcher between its builds, keeps: the options, the caches, and what it has read. */
import path from "node:path";
import type { BuildOptions } from "../api.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { cacheFolderFor } from "./cache-folder.ts";
import { Cache, type Mode } from "./compile/cache.ts";
import { Compilation, type CompiledModule } from "./compile/compilation.ts";
import { finishCompiling } from "./compile/compiler.ts";
import { standardIndex } from "./compile/standard-library.ts";
import { diagnosticsOf, ProjectError } from "./failure.ts";
import { isFile } from "./files.ts";
import { missingForeignExports, missingForeignFile } from "./foreign/check.ts";
import { type ForeignScan, scanForeignFile } from "./foreign/scan.ts";
import { loadGraph } from "./sources/graph.ts";
import { foreignFileOf, type ModuleFile, pathOfModule } from "./sources/module-file.ts";
import { loadProject, type Project } from "./sources/project.ts";

export interface SessionOptions extends BuildOptions {
  readonly onProgress?: (done: number, total: number, module: string) => void;
}

/** Modules that compiled with no error. */
export interface Program {
  readonly compilation: Compilation;
  readonly foreign: ReadonlyMap<CompiledModule, ForeignScan>;
}

export interface Outcome<T> {
  /** Null after an error. */
  readonly value: T | null;
  readonly diagnostics: readonly Diagnostic[];
}

export class Session {
  readonly options: SessionOptions;
  /** The files that were read or looked for, and the folders in which a new module could matter. */
  readonly watchedFiles = new Set<string>();
  readonly watchedFolders = new Set<string>();
  private readonly caches = new Map<string, Cache>();
  private warnings: readonly Diagnostic[] = [];

  constructor(options: SessionOptions) {
    this.options = options;
  }

  /** Runs one piece of work, and gathers what it has to report. */
  async perform<T>(work: () => Promise<T>): Promise<Outcome<T>> {
    this.warnings = [];
    try {
      return { value: await work(), diagnostics: this.warnings };
    } catch (error) {
      return { value: null, diagnostics: [...this.warnings, ...diagnosticsOf(error)] };
    } finally {
      for (const cache of this.caches.values()) cache.save();
      finishCompiling();
    }
  }

  loadProject(overrides: BuildOptions = {}): Project {
    const project = loadProject({ ...this.options, ...overrides });
    for (const { root } of [project, ...project.packages])
      this.watchedFiles.add(path.join(root, "coal.json"));
    const folders = [project, ...project.packages].flatMap(({ sourceFolders }) => sourceFolders);
    for (const folder of [...project.preferred, ...folders]) this.watchedFolders.add(folder);
    return project;
  }

  cacheOf({ root }: Project): Cache {
    if (!this.caches.has(root)) {
      this.caches.set(root, new Cache(this.options.cache === false ? null : cacheFolderFor(root)));
    }
    return this.caches.get(root)!;
  }

  async compile(project: Project, roots: readonly ModuleFile[], mode: Mode): Promise<Program> {
    const cache = this.cacheOf(project);
    const graph = loadGraph(roots, project.sources, standardIndex().names);
    for (const file of graph.files) this.watchedFiles.add(file);
    for (const [name, id] of graph.modules.flatMap((module) => [...module.imports])) {
      if (id !== null) continue;
      for (const folder of this.watchedFolders) this.watchedFiles.add(path.join(folder, pathOfModule(name)));
    }
    const compilation = new Compilation(mode, cache);
    graph.modules.forEach((module, index) => {
      this.options.onProgress?.(index, graph.modules.length, module.file.name);
      compilation.add(module);
    });

    const foreign = new Map<CompiledModule, ForeignScan>();
    const checkForeign = async (module: CompiledModule): Promise<readonly Diagnostic[]> => {
      const file = foreignFileOf(module.file);
      this.watchedFiles.add(file);
      if (!isFile(file)) return missingForeignFile(module);
      const scan = await scanForeignFile(file, cache.table("foreign.index"));
      for (const needed of scan.files) this.watchedFiles.add(needed.path);
      foreign.set(module, scan);
      return missingForeignExports(module, scan.exports);
    };
    let diagnostics = [...graph.diagnostics, ...compilation.diagnostics()];
    for (const module of compilation.modules.values()) {
      if (module.record.foreignUses.length === 0) continue;
      diagnostics = diagnostics.concat(await checkForeign(module).catch(diagnosticsOf));
    }
    if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
    this.warnings = diagnostics;
    return { compilation, foreign };
  }
}
