/** What the engine keeps of each module between one compilation and the next. */
import type { Artifact } from "../pipeline/artifact.ts";
import type { GlobalId, ModuleId } from "../resolve/symbols.ts";

/** `program` is for code that only Coal calls; `library` adds what JavaScript needs to import it. */
export type Mode = "check" | "program" | "library";

/** What a module asked of another one, and hashes of what it got. */
export interface Use {
  readonly module: ModuleId;
  /** While the other module's version is the same, the rest need not be looked at. */
  readonly version: string;
  /** Whether the other module, and all that it reaches, checked with no error. */
  readonly wasComplete: boolean;
  /** Those of its names that the user mentions. */
  readonly names: readonly string[];
  /** The hash of the part of its interface that bears on the user. */
  readonly view: string;
  readonly summaries: readonly GlobalId[];
  readonly summariesHash: string;
}

/** Enough of an artifact to finish a build in which it has not changed. */
export interface ModuleRecord extends Pick<Artifact, "problems" | "foreignUses"> {
  /** The hash of the text, and of what its imports meant. */
  readonly input: string;
  readonly uses: readonly Use[];
  /** The hash of the artifact. */
  readonly artifact: string;
  readonly isComplete: boolean;
  readonly output: { readonly imports: readonly ModuleId[]; readonly mapped: readonly ModuleId[] } | null;
}

export interface StoredArtifact {
  readonly artifact: Artifact;
  readonly hash: string;
}

export interface ModuleRecords {
  get(id: ModuleId): ModuleRecord | undefined;
  set(id: ModuleId, record: ModuleRecord): void;
}

/** It holds one record and one artifact for each module and mode, so edits do not make it grow. */
export interface Cache {
  records(mode: Mode): ModuleRecords;
  /** Null if the artifact is missing or damaged, or another build has replaced it. */
  loadArtifact(mode: Mode, id: ModuleId, hash: string): Artifact | null;
  /** `json` is the text that was hashed. */
  storeArtifact(mode: Mode, id: ModuleId, stored: StoredArtifact, json: string): void;
}

export class MemoryCache implements Cache {
  private readonly recordsByMode = new Map<Mode, Map<ModuleId, ModuleRecord>>();
  private readonly artifacts = new Map<string, StoredArtifact>();

  records(mode: Mode): ModuleRecords {
    if (!this.recordsByMode.has(mode)) this.recordsByMode.set(mode, new Map());
    return this.recordsByMode.get(mode)!;
  }

  loadArtifact(mode: Mode, id: ModuleId, hash: string): Artifact | null {
    const stored = this.artifacts.get(`${mode} ${id}`);
    return stored?.hash === hash ? stored.artifact : null;
  }

  storeArtifact(mode: Mode, id: ModuleId, stored: StoredArtifact): void {
    this.artifacts.set(`${mode} ${id}`, stored);
  }
}
