/**
 * Compiles modules in import order. A module's result depends only on its text and on the answers that it
 * got about other modules, so it is compiled again only if one of those has changed.
 */
import type { ModuleInterface } from "../../check/interface.ts";
import { type Diagnostic, hasErrors } from "../../diagnostics/diagnostic.ts";
import type { Summary } from "../../optimize/summary.ts";
import type { Artifact, Libraries, ModuleRequest } from "../../pipeline/artifact.ts";
import { type GlobalId, isStandard, type ModuleId, moduleOf } from "../../resolve/symbols.ts";
import { hashOf, hashOfJson } from "../hash.ts";
import type { SourceModule } from "../sources/graph.ts";
import type { Cache, Mode, ModuleRecord, Use } from "./cache.ts";
import { compileWithBundle } from "./compiler.ts";
import { layoutOf } from "./layout.ts";
import { standardExports, standardIndex, standardInterface, standardSummary } from "./standard-library.ts";

export interface CompiledModule extends SourceModule {
  readonly id: ModuleId;
  readonly mode: Mode;
  readonly record: ModuleRecord;
  /** It has errors, or a module that it reaches has. */
  readonly failed: boolean;
}

/** A private value that a generated module may import all the same. */
export interface Disclosure {
  readonly module: ModuleId;
  readonly name: string;
}

interface Job extends SourceModule {
  readonly id: ModuleId;
  readonly mode: Mode;
  readonly disclosure?: Disclosure;
}

export class Compilation {
  readonly modules = new Map<ModuleId, CompiledModule>();
  /** The modules that were not taken from the cache. */
  readonly compiled: ModuleId[] = [];
  private readonly mode: Mode;
  private readonly cache: Cache;
  private readonly summaries = new Map<ModuleId, ReadonlyMap<GlobalId, Summary>>();
  private readonly interfaceHashes = new Map<ModuleId, string>();

  constructor(mode: Mode, cache: Cache) {
    this.mode = mode;
    this.cache = cache;
  }

  /** The module's imports must have been added. */
  add(module: SourceModule, disclosure?: Disclosure): CompiledModule {
    const id = module.file.name;
    const isBlocked = [...module.imports.values()].some((other) => !other || this.modules.get(other)?.failed);
    const job: Job = { ...module, id, mode: isBlocked ? "check" : this.mode, disclosure };
    const record = this.reuse(job) ?? this.compile(job);
    const compiled = { ...job, record, failed: isBlocked || hasErrors(record.problems) };
    this.modules.set(id, compiled);
    return compiled;
  }

  diagnostics(): Diagnostic[] {
    return [...this.modules.values()].flatMap(({ record, source, file }) => {
      // A library's warnings are for its author.
      const shown = record.problems.filter((problem) => !file.package || hasErrors([problem]));
      return shown.map((problem) => ({ ...problem, source }));
    });
  }

  artifactOf(id: ModuleId): Artifact {
    const load = (module: CompiledModule): Artifact | null =>
      this.cache.loadArtifact(module.mode, module.id, module.record.artifact);
    const wanted = this.modules.get(id)!;
    const found = load(wanted);
    if (found) return found;
    // The cache is damaged. Mending it in import order keeps one compilation from nesting in another.
    for (const module of this.modules.values()) {
      if (!load(module)) Object.assign(module, { record: this.compile(module) });
      if (module === wanted) break;
    }
    return load(wanted)!;
  }

  private reuse(job: Job): ModuleRecord | null {
    const records = this.cache.records(job.mode);
    const record = records.get(job.id);
    if (record?.input !== inputHash(job)) return null;
    const isUntouched = (use: Use): boolean => this.modules.get(use.module)?.record.artifact === use.artifact;
    if (record.uses.every(isUntouched)) return record;
    const uses: Use[] = [];
    for (const use of record.uses) {
      if (!this.modules.has(use.module)) return null;
      const now = isUntouched(use) ? use : this.describeUse(use.module, use.summaries);
      if (now.answers !== use.answers) return null;
      uses.push(now);
    }
    records.set(job.id, { ...record, uses });
    return records.get(job.id)!;
  }

  private compile(job: Job): ModuleRecord {
    const asked = new Map<ModuleId, Set<GlobalId>>();
    const mapped = new Set<ModuleId>();
    const layout = layoutOf(job.id);
    const request: ModuleRequest = {
      id: job.id,
      source: job.source,
      libraries: this.librariesFor(job, asked),
      layout: job.mode === "check" ? null : { ...layout, sourcePath: (id) => (mapped.add(id), id) },
      boundary: job.mode === "library",
    };
    const artifact = compileWithBundle(request, this.cache.folder && standardIndex().fingerprint);
    const record: ModuleRecord = {
      input: inputHash(job),
      uses: [...asked].map(([module, summaries]) => this.describeUse(module, [...summaries])),
      artifact: this.cache.storeArtifact(job.mode, job.id, artifact),
      problems: artifact.problems,
      foreignUses: artifact.foreignUses,
      output: artifact.output && { imports: artifact.output.imports, mapped: [...mapped] },
    };
    this.cache.records(job.mode).set(job.id, record);
    this.compiled.push(job.id);
    return record;
  }

  /** Notes in `asked` each question about a project module. The standard ones change only with coalc. */
  private librariesFor({ imports, disclosure }: Job, asked: Map<ModuleId, Set<GlobalId>>): Libraries {
    const note = (module: ModuleId): Set<GlobalId> => {
      if (!asked.has(module)) asked.set(module, new Set());
      return asked.get(module)!;
    };
    return {
      resolveImport: (name) => imports.get(name) ?? null,
      interfaceOf: (id) => {
        if (isStandard(id)) return standardInterface(id);
        note(id);
        const found = this.artifactOf(id).interface;
        return disclosure?.module === id ? disclose(found, disclosure.name) : found;
      },
      summaryOf: (id) => {
        if (isStandard(id)) return standardSummary(id);
        note(moduleOf(id)).add(id);
        return this.summaryOf(id)!;
      },
      standardExports,
    };
  }

  private summaryOf(id: GlobalId): Summary | undefined {
    const module = moduleOf(id);
    if (!this.summaries.has(module))
      this.summaries.set(module, new Map(this.artifactOf(module).output?.summaries));
    return this.summaries.get(module)!.get(id);
  }

  private describeUse(module: ModuleId, summaries: readonly GlobalId[]): Use {
    if (!this.interfaceHashes.has(module)) {
      this.interfaceHashes.set(module, hashOfJson(this.artifactOf(module).interface));
    }
    const interfaceHash = this.interfaceHashes.get(module)!;
    const bodies = summaries.map((id) => this.summaryOf(id));
    const answers = bodies.length === 0 ? interfaceHash : hashOfJson([interfaceHash, bodies]);
    return { module, summaries, answers, artifact: this.modules.get(module)!.record.artifact };
  }
}

const inputHash = ({ source, imports }: Job): string => hashOf(JSON.stringify([...imports]) + source.text);

function disclose(module: ModuleInterface, name: string): ModuleInterface {
  if (module.exports.some((entry) => entry.kind === "value" && entry.name === name)) return module;
  return { ...module, exports: [...module.exports, { kind: "value", name, id: `${module.id}/${name}` }] };
}
