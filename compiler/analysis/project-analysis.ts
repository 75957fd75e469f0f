/** The modules of one project as they change, each analysed when it is asked about and until that is stale. */
import type { Imports } from "../check/environment.ts";
import type { ModuleInterface } from "../check/interface.ts";
import type { Compilation } from "../engine/compilation.ts";
import type { Engine } from "../engine/engine.ts";
import type { SourceModule } from "../engine/graph.ts";
import { visibleFrom } from "../engine/module-names.ts";
import type { ModuleFile, Sources } from "../engine/sources.ts";
import { isStandard, type ModuleId, standardModule } from "../resolve/symbols.ts";
import { ModuleAnalysis } from "./module-analysis.ts";
import { readSyntax, type Syntax } from "./syntax.ts";

interface KnownModule extends SourceModule {
  readonly interface: ModuleInterface;
}

interface Kept {
  readonly analysis: ModuleAnalysis;
  /** What it was told of other modules. It holds for as long as these answers do. */
  readonly resolved: Map<string, ModuleId | null>;
  readonly interfaces: Map<ModuleId, ModuleInterface>;
}

export class ProjectAnalysis {
  readonly engine: Engine;
  /** As each was when last checked. */
  private readonly known = new Map<ModuleId, KnownModule>();
  private readonly syntaxes = new Map<ModuleId, { readonly text: string; readonly syntax: Syntax | null }>();
  private readonly kept = new Map<ModuleId, Kept>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** For when files have changed, come or gone. */
  setSources(sources: Sources): void {
    this.engine.setSources(sources);
    this.known.clear();
    for (const table of [this.syntaxes, this.kept]) {
      for (const id of table.keys()) if (this.engine.sources.find(id).length === 0) table.delete(id);
    }
  }

  dropOverlay(path: string): void {
    this.engine.dropOverlay(path);
    this.known.clear();
  }

  /** Brings what is known of these modules, and of those that they reach, up to date. */
  check(roots: readonly ModuleFile[]): Compilation {
    const compilation = this.engine.check(roots);
    for (const { name } of roots) if (!compilation.modules.has(name)) this.known.delete(name);
    for (const [id, { file, source, nameSpan, imports }] of compilation.modules)
      this.known.set(id, { file, source, nameSpan, imports, interface: compilation.interfaceOf(id) });
    return compilation;
  }

  /** Unsaved ones too, and none of a package. */
  ownFiles(): ModuleFile[] {
    const { sources } = this.engine;
    return sources.names().flatMap((name) => sources.find(name).filter((file) => file.package === null));
  }

  /** Checks the whole project. Gives its modules and those that they reach, each after its imports. */
  checkAll(): ModuleId[] {
    return [...this.check(this.ownFiles()).modules.keys()];
  }

  /** Null for a standard module, and for one that has not been checked. */
  fileOf(id: ModuleId): ModuleFile | null {
    return this.known.get(id)?.file ?? null;
  }

  textOf(id: ModuleId): string {
    return (isStandard(id) ? this.engine.host.library.sourceOf(id) : this.moduleOf(id).source).text;
  }

  interfaceOf(id: ModuleId): ModuleInterface {
    return isStandard(id) ? this.engine.host.library.interfaceOf(id) : this.moduleOf(id).interface;
  }

  importsOf(id: ModuleId): Imports {
    const { libraries } = this.engine.host.library;
    if (isStandard(id)) return libraries;
    return {
      resolveImport: (name) => this.moduleOf(id).imports.get(name) ?? null,
      interfaceOf: (other) => this.interfaceOf(other),
      standardExports: libraries.standardExports,
    };
  }

  /** The modules that this one could import without making a cycle, by name. Their interfaces may be a little old. */
  importableFrom(id: ModuleId): Map<string, ModuleId> {
    const { sources, host } = this.engine;
    const importable = new Map(host.library.index.names.map((name) => [name, standardModule(name)]));
    if (isStandard(id)) return importable;
    const owner = this.moduleOf(id).file.package;
    const files = sources.names().flatMap((name) => visibleFrom(owner, sources.find(name)));
    this.check(files.filter(({ name }) => !this.known.has(name)));
    const dependents = this.withImporters([id]);
    for (const { name } of files) {
      if (this.known.has(name) && !dependents.has(name)) importable.set(name, name);
      else importable.delete(name);
    }
    return importable;
  }

  /** The modules given, and all that import one of them, directly or not. */
  withImporters(ids: Iterable<ModuleId>): Set<ModuleId> {
    const reached = new Set(ids);
    for (const id of reached) {
      for (const [other, { imports }] of this.known)
        if ([...imports.values()].includes(id)) reached.add(other);
    }
    return reached;
  }

  syntaxOf(id: ModuleId): Syntax | null {
    const text = this.textOf(id);
    const earlier = this.syntaxes.get(id);
    if (earlier?.text === text) return earlier.syntax;
    const syntax = readSyntax(text);
    this.syntaxes.set(id, { text, syntax });
    return syntax;
  }

  /** Of a module that has been checked since it last changed. Null if its text does not say which module it is. */
  analysisOf(id: ModuleId): ModuleAnalysis | null {
    const syntax = this.syntaxOf(id);
    if (syntax === null) return null;
    const imports = this.importsOf(id);
    const earlier = this.kept.get(id);
    if (earlier?.analysis.syntax === syntax && this.stillHolds(earlier, imports)) return earlier.analysis;
    const resolved = new Map(
      syntax.module.imports.map(({ module }) => [module.text, imports.resolveImport(module.text)]),
    );
    const interfaces = new Map<ModuleId, ModuleInterface>();
    const interfaceOf = (other: ModuleId): ModuleInterface => {
      const found = imports.interfaceOf(other);
      interfaces.set(other, found);
      return found;
    };
    const analysis = new ModuleAnalysis(id, syntax, { ...imports, interfaceOf });
    this.kept.set(id, { analysis, resolved, interfaces });
    return analysis;
  }

  private stillHolds({ resolved, interfaces }: Kept, imports: Imports): boolean {
    return (
      [...resolved].every(([name, id]) => imports.resolveImport(name) === id) &&
      [...interfaces].every(([id, found]) => isStandard(id) || this.known.get(id)?.interface === found)
    );
  }

  private moduleOf(id: ModuleId): KnownModule {
    const module = this.known.get(id);
    if (module === undefined) throw new Error(`${id} has not been checked`);
    return module;
  }
}
