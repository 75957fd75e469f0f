/**
 * Compiles modules in import order. A module's result depends only on its text and on the answers that it
 * got about other modules, so it is compiled again only if one of those has changed.
 */
import type { ModuleInterface } from "../check/interface.ts";
import { noSuchNamespace } from "../diagnostics/catalogue/project.ts";
import { hasErrors, type Problem } from "../diagnostics/diagnostic.ts";
import type { GlobalSummary } from "../optimize/summary.ts";
import { type Artifact, type Libraries, type ModuleInput, unreadableArtifact } from "../pipeline/artifact.ts";
import { type GlobalId, globalId, isStandard, type ModuleId, moduleOf } from "../resolve/symbols.ts";
import type { Mode, ModuleRecord, Use } from "./cache.ts";
import { type Digests, mentionsByModule, type Viewer } from "./digests.ts";
import type { Graph, SourceModule } from "./graph.ts";
import type { Host } from "./host.ts";
import { layoutOf } from "./layout.ts";
import { memoize } from "./memoize.ts";
import type { ModuleDiagnostic } from "./sources.ts";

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

export interface CompiledModule extends Job, Pick<Artifact, "foreignUses"> {
  /** It may be from before an import had errors, so the fields beside it overrule it. */
  readonly record: ModuleRecord;
  /** It checked with no error, and so did all that it reaches. */
  readonly isComplete: boolean;
  /** It has errors of any phase, or a module that it reaches has. */
  readonly failed: boolean;
}

/** For each module that another asked about, the summaries that it wanted. */
type Questions = Map<ModuleId, Set<GlobalId>>;

/** It reads its artifacts from the cache, so it is good until the engine's next compilation. */
export class Compilation {
  readonly graph: Graph;
  readonly host: Host;
  readonly modules = new Map<ModuleId, CompiledModule>();
  /** The modules that were not taken from the cache. */
  readonly compiled: ModuleId[] = [];
  /** What the pipeline threw. A module that it threw on has failed, with no diagnostic and no names. */
  readonly bugs: unknown[] = [];
  private readonly mode: Mode;
  private readonly digests: Digests;
  private readonly summariesOf = memoize(({ output }: Artifact) => new Map(output?.summaries));

  constructor(graph: Graph, mode: Mode, host: Host, digests: Digests) {
    this.graph = graph;
    this.mode = mode;
    this.host = host;
    this.digests = digests;
  }

  /** The module's imports must have been added. */
  add(module: SourceModule, disclosure?: Disclosure): CompiledModule {
    const imported = [...module.imports.values()];
    const isBlocked = imported.some((id) => id === null || this.modules.get(id)?.failed);
    let job: Job = { ...module, id: module.file.name, mode: this.mode, disclosure };
    let record = this.reuse(job, isBlocked);
    if (!record && isBlocked && job.mode !== "check") {
      // It can have no output for now, and its last output may be good again once the import is mended.
      job = { ...job, mode: "check" };
      record = this.reuse(job, isBlocked);
    }
    record ??= this.compile(job);

    const hasIncompleteImport = imported.some(
      (id) => id !== null && this.modules.get(id)?.isComplete === false,
    );
    const isComplete = record.isComplete && !hasIncompleteImport;
    const failed = isBlocked || !isComplete || hasErrors(record.problems);
    const compiled = {
      ...job,
      record,
      isComplete,
      failed,
      foreignUses: isComplete ? record.foreignUses : [],
    };
    this.modules.set(job.id, compiled);
    return compiled;
  }

  diagnostics(): ModuleDiagnostic[] {
    const ofModules = [...this.modules.values()].flatMap((module) => this.diagnosticsOf(module));
    return [...this.graph.diagnostics, ...ofModules];
  }

  diagnosticsOf({ record, source, file }: CompiledModule): ModuleDiagnostic[] {
    // A library's warnings are for its author.
    const shown = record.problems.filter((problem) => !file.package || hasErrors([problem]));
    return shown.map((problem) => ({ ...this.withTrueHint(problem, file.name), source, file }));
  }

  /** For a host that cannot go on after a fault in coalc itself. */
  throwBugs(): void {
    if (this.bugs.length > 0) throw this.bugs[0];
  }

  /** Any module has one, whatever its errors. It is the same object until the module changes. */
  interfaceOf(id: ModuleId): ModuleInterface {
    if (isStandard(id)) return this.host.library.interfaceOf(id);
    const stored = this.artifactOf(id).interface;
    return stored.isComplete && !this.modules.get(id)!.isComplete ? asIncomplete(stored) : stored;
  }

  /** What the phases need to go through a module again, of the project or of the standard library. */
  inputOf(id: ModuleId): ModuleInput {
    if (isStandard(id)) return this.host.library.inputOf(id);
    const module = this.modules.get(id)!;
    return { id, source: module.source, libraries: this.librariesFor(module, new Map()) };
  }

  artifactOf(id: ModuleId): Artifact {
    const load = (module: CompiledModule): Artifact | null =>
      this.host.cache.loadArtifact(module.mode, module.id, module.record.artifact);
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

  /** It is corrected here, and not in the record, so that no record depends on which other modules there are. */
  private withTrueHint(problem: Problem, importer: string): Problem {
    if (problem.proposedImport === undefined) return problem;
    const { exists, similar } = this.graph.lookUp(problem.proposedImport, importer);
    return exists ? problem : { ...problem, hint: noSuchNamespace(problem.proposedImport, similar) };
  }

  /** A blocked module has no output, so the summaries that it once used do not matter to it. */
  private reuse(job: Job, isBlocked: boolean): ModuleRecord | null {
    const records = this.host.cache.records(job.mode);
    const record = records.get(job.id);
    if (record?.input !== this.digests.ofInput(job)) return null;
    if (record.uses.some((use) => !this.modules.has(use.module))) return null;
    const isUntouched = (use: Use): boolean => use.version === this.versionOf(use.module);
    if (record.uses.every(isUntouched)) return record;

    const viewer = viewerOf(job, record);
    const uses: Use[] = [];
    for (const before of record.uses) {
      const now = isUntouched(before) ? before : this.describeUse(before, viewer);
      if (now.view !== before.view) return null;
      // An import's errors only ever hide problems, so a result holds when they come, but not when they go.
      if (now.wasComplete && !before.wasComplete) return null;
      if (now.summariesHash !== before.summariesHash && !isBlocked) return null;
      uses.push(now);
    }
    if (isBlocked) return record;
    records.set(job.id, { ...record, uses });
    return records.get(job.id)!;
  }

  private compile(job: Job): ModuleRecord {
    const { id, source, mode } = job;
    const { cache, hash, compileModule } = this.host;
    const questions: Questions = new Map();
    const mapped = new Set<ModuleId>();
    const sourcePath = (other: ModuleId): string => {
      mapped.add(other);
      return other;
    };
    let artifact: Artifact | null = null;
    try {
      artifact = compileModule({
        id,
        source,
        libraries: this.librariesFor(job, questions),
        layout: mode === "check" ? null : { ...layoutOf(id), sourcePath },
        boundary: mode === "library",
      });
    } catch (bug) {
      this.bugs.push(bug);
    }
    const isSound = artifact !== null;
    artifact ??= unreadableArtifact(id, []);

    const json = JSON.stringify(artifact);
    const record: ModuleRecord = {
      input: this.digests.ofInput(job),
      uses: this.describeUses(job, artifact, questions),
      artifact: hash(json),
      isComplete: artifact.interface.isComplete,
      problems: artifact.problems,
      foreignUses: artifact.foreignUses,
      output: artifact.output && { imports: artifact.output.imports, mapped: [...mapped] },
    };
    cache.storeArtifact(mode, id, { artifact, hash: record.artifact }, json);
    if (isSound) cache.records(mode).set(id, record);
    this.compiled.push(id);
    return record;
  }

  /** Notes each question about a project module. The standard ones change only with coalc. */
  private librariesFor({ imports, disclosure }: Job, questions: Questions): Libraries {
    const { library } = this.host;
    const note = (module: ModuleId): Set<GlobalId> => {
      if (!questions.has(module)) questions.set(module, new Set());
      return questions.get(module)!;
    };
    return {
      resolveImport: (name) => imports.get(name) ?? null,
      interfaceOf: (id) => {
        if (!isStandard(id)) note(id);
        const found = this.interfaceOf(id);
        return disclosure?.module === id ? disclose(found, disclosure.name) : found;
      },
      summaryOf: (id) => {
        if (isStandard(id)) return library.summaryOf(id);
        note(moduleOf(id)).add(id);
        return this.summaryOf(id)!;
      },
      standardExports: () => library.exports(),
    };
  }

  private summaryOf(id: GlobalId): GlobalSummary | undefined {
    return this.summariesOf(this.artifactOf(moduleOf(id))).get(id);
  }

  private versionOf(id: ModuleId): string {
    const { record, isComplete } = this.modules.get(id)!;
    return isComplete ? record.artifact : `${record.artifact} with errors`;
  }

  private describeUses(job: Job, artifact: Artifact, questions: Questions): Use[] {
    const mentioned = mentionsByModule(artifact.mentions, job.imports, (id) => this.interfaceOf(id));
    return Array.from(questions, ([module, summaries]) => {
      const asked = { module, names: [...(mentioned.get(module) ?? [])], summaries: [...summaries] };
      return this.describeUse(asked, viewerOf(job, artifact));
    });
  }

  private describeUse(
    { module, names, summaries }: Pick<Use, "module" | "names" | "summaries">,
    viewer: Viewer,
  ): Use {
    const { isComplete } = this.modules.get(module)!;
    const view = this.digests.ofView(this.interfaceOf(module), names, viewer);
    const bodies = summaries.map((id) => this.summaryOf(id));
    const summariesHash = bodies.length === 0 ? "" : this.host.hash(JSON.stringify(bodies));
    return {
      module,
      version: this.versionOf(module),
      wasComplete: isComplete,
      names,
      view,
      summaries,
      summariesHash,
    };
  }
}

const asIncomplete = memoize((module: ModuleInterface): ModuleInterface => ({
  ...module,
  isComplete: false,
}));

function viewerOf({ mode }: Job, { problems }: Pick<Artifact, "problems">): Viewer {
  return { mode, hasProblems: problems.length > 0 };
}

function disclose(module: ModuleInterface, name: string): ModuleInterface {
  if (module.exports.some((entry) => entry.kind === "value" && entry.name === name)) return module;
  return { ...module, exports: [...module.exports, { kind: "value", name, id: globalId(module.id, name) }] };
}
