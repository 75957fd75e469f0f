/** The standard library, which the package's build has compiled. Each part is read when first needed. */
import type { ModuleInterface } from "../check/interface.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import type { GlobalSummary } from "../optimize/summary.ts";
import type { Artifact, Libraries, ModuleInput } from "../pipeline/artifact.ts";
import { type GlobalId, type ModuleId, moduleName, moduleOf, standardModule } from "../resolve/symbols.ts";
import { modulePath } from "./layout.ts";
import { pathOfModule, readContent } from "./sources.ts";

export interface StandardIndex {
  /** Changes whenever the compiler, the runtime or the library does. */
  readonly fingerprint: string;
  /** The names of the modules that projects may import. */
  readonly names: readonly string[];
  /** For each module, the ones that its code imports. */
  readonly imports: Readonly<Record<ModuleId, readonly ModuleId[]>>;
}

// Beside these files, the library has the runtime and each module's code, where an output folder has them.
export const INDEX_FILE = "index.json";
export const EXPORTS_FILE = "exports.json";
export const SOURCE_FOLDER = "stdlib-coal";
export const sourceFile = (id: ModuleId): string => `${SOURCE_FOLDER}/${pathOfModule(moduleName(id))}`;
const interfaceFile = (id: ModuleId): string => `interfaces/${moduleName(id)}.json`;
const summariesFile = (id: ModuleId): string => `summaries/${moduleName(id)}.json`;

export const compiledPaths = (id: ModuleId): string[] => [
  modulePath(id),
  interfaceFile(id),
  summariesFile(id),
];

/** The text that belongs at each of the module's `compiledPaths`. */
export function compiledFiles(id: ModuleId, artifact: Artifact): [path: string, text: string][] {
  if (!artifact.output) throw new Error(`${id} does not compile: ${artifact.problems[0]?.message}`);
  return [
    [modulePath(id), artifact.output.code],
    [interfaceFile(id), JSON.stringify(artifact.interface)],
    [summariesFile(id), JSON.stringify(artifact.output.summaries)],
  ];
}

export class StandardLibrary {
  /** Gives the text of one of the library's files. */
  readonly read: (file: string) => string;
  /** What a standard module sees of the others. */
  readonly libraries: Libraries = {
    resolveImport: (name) => (standardModule(name) in this.index.imports ? standardModule(name) : null),
    interfaceOf: (id) => this.interfaceOf(id),
    summaryOf: (id) => this.summaryOf(id),
    standardExports: () => this.exports(),
  };
  private readonly loaded = new Map<string, unknown>();

  constructor(read: (file: string) => string) {
    this.read = read;
  }

  get index(): StandardIndex {
    return this.load(INDEX_FILE, JSON.parse);
  }

  interfaceOf(id: ModuleId): ModuleInterface {
    return this.load(interfaceFile(id), JSON.parse);
  }

  summaryOf(id: GlobalId): GlobalSummary {
    return this.load(summariesFile(moduleOf(id)), parseMap<GlobalSummary>).get(id)!;
  }

  /** The exported names of each module that projects may import. */
  exports(): ReadonlyMap<string, readonly string[]> {
    return this.load(EXPORTS_FILE, parseMap<string[]>);
  }

  sourceOf(id: ModuleId): SourceFile {
    const file = sourceFile(id);
    return this.load(file, (text) => readContent(file, text).source);
  }

  inputOf(id: ModuleId): ModuleInput {
    return { id, source: this.sourceOf(id), libraries: this.libraries };
  }

  /** The given modules and all that their code imports. */
  closureOf(ids: Iterable<ModuleId>): ModuleId[] {
    const reached = new Set(ids);
    for (const id of reached) for (const imported of this.index.imports[id]) reached.add(imported);
    return [...reached];
  }

  private load<T>(file: string, parse: (text: string) => T): T {
    if (!this.loaded.has(file)) this.loaded.set(file, parse(this.read(file)));
    return this.loaded.get(file) as T;
  }
}

const parseMap = <T>(text: string): ReadonlyMap<string, T> => new Map(JSON.parse(text) as [string, T][]);
