/** Remembers compiled modules: in memory, and in a folder if it is given one. */
import path from "node:path";
import type { Artifact } from "../../pipeline/artifact.ts";
import type { GlobalId, ModuleId } from "../../resolve/symbols.ts";
import { readChecked, writeChecked, writeDisposable } from "../cache-folder.ts";
import { readIfPresent } from "../files.ts";
import { hashOf } from "../hash.ts";
import { standardIndex } from "./standard-library.ts";

/** `program` is for code that only Coal calls; `library` adds what JavaScript needs to import it. */
export type Mode = "check" | "program" | "library";

/** What a module asked of another one, and hashes of what it got. */
export interface Use {
  readonly module: ModuleId;
  readonly summaries: readonly GlobalId[];
  readonly answers: string;
  /** While the whole artifact is the same, the answers need not be looked at. */
  readonly artifact: string;
}

/** Enough of an artifact to finish a build in which it has not changed. */
export interface ModuleRecord extends Pick<Artifact, "problems" | "foreignUses"> {
  readonly input: string;
  readonly uses: readonly Use[];
  readonly artifact: string;
  readonly output: { readonly imports: readonly ModuleId[]; readonly mapped: readonly ModuleId[] } | null;
}

/** Named values in one file, which is read on first use and written back only if it has changed. */
export class Table<T> {
  private readonly file: string | null;
  private loaded: Map<string, T> | undefined;
  private isChanged = false;

  constructor(file: string | null) {
    this.file = file;
  }

  get(name: string): T | undefined {
    return this.entries().get(name);
  }

  set(name: string, value: T): void {
    this.entries().set(name, value);
    this.isChanged = true;
  }

  save(): void {
    if (!this.file || !this.isChanged) return;
    writeChecked(this.file, JSON.stringify([standardIndex().fingerprint, [...this.entries()]]));
    this.isChanged = false;
  }

  private entries(): Map<string, T> {
    if (this.loaded) return this.loaded;
    const text = (this.file && readChecked(this.file)?.toString()) || "[]";
    const [fingerprint, entries] = JSON.parse(text) as [string?, [string, T][]?];
    return (this.loaded = new Map(fingerprint === standardIndex().fingerprint ? entries : []));
  }
}

export class Cache {
  readonly folder: string | null;
  private readonly tables = new Map<string, Table<unknown>>();
  private readonly artifacts = new Map<string, { readonly hash: string; readonly artifact: Artifact }>();

  constructor(folder: string | null) {
    this.folder = folder;
  }

  table<T>(name: string): Table<T> {
    if (!this.tables.has(name)) this.tables.set(name, new Table(this.folder && path.join(this.folder, name)));
    return this.tables.get(name) as Table<T>;
  }

  records(mode: Mode): Table<ModuleRecord> {
    return this.table(`${mode}.index`);
  }

  /** Null if the artifact is missing or damaged, or another build has replaced it. */
  loadArtifact(mode: Mode, id: ModuleId, hash: string): Artifact | null {
    const name = artifactName(mode, id);
    const known = this.artifacts.get(name);
    if (known?.hash === hash) return known.artifact;
    const bytes = this.folder && readIfPresent(path.join(this.folder, name));
    if (!bytes || hashOf(bytes) !== hash) return null;
    const artifact = JSON.parse(bytes.toString()) as Artifact;
    this.artifacts.set(name, { hash, artifact });
    return artifact;
  }

  /** Gives the artifact's hash. */
  storeArtifact(mode: Mode, id: ModuleId, artifact: Artifact): string {
    const name = artifactName(mode, id);
    const bytes = Buffer.from(JSON.stringify(artifact));
    const hash = hashOf(bytes);
    this.artifacts.set(name, { hash, artifact });
    if (this.folder) writeDisposable(path.join(this.folder, name), bytes);
    return hash;
  }

  save(): void {
    for (const table of this.tables.values()) table.save();
  }
}

const artifactName = (mode: Mode, id: ModuleId): string => `${mode}/${id}.json`;
