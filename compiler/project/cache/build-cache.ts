/** The engine's cache, and the tables of Node's side: in memory, and in a folder if it is given one. */
import path from "node:path";
import {
  type Cache,
  MemoryCache,
  type Mode,
  type ModuleRecord,
  type StoredArtifact,
} from "../../engine/cache.ts";
import type { Artifact } from "../../pipeline/artifact.ts";
import type { ModuleId } from "../../resolve/symbols.ts";
import { readIfPresent } from "../files.ts";
import { hashOf } from "../hash.ts";
import { writeDisposable } from "./folder.ts";
import { Table } from "./table.ts";

export class BuildCache implements Cache {
  readonly folder: string | null;
  private readonly tables = new Map<string, Table<unknown>>();
  private readonly memory = new MemoryCache();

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

  loadArtifact(mode: Mode, id: ModuleId, hash: string): Artifact | null {
    const known = this.memory.loadArtifact(mode, id, hash);
    if (known || !this.folder) return known;
    const bytes = readIfPresent(artifactFile(this.folder, mode, id));
    if (!bytes || hashOf(bytes) !== hash) return null;
    const artifact = JSON.parse(bytes.toString()) as Artifact;
    this.memory.storeArtifact(mode, id, { artifact, hash });
    return artifact;
  }

  storeArtifact(mode: Mode, id: ModuleId, stored: StoredArtifact, json: string): void {
    this.memory.storeArtifact(mode, id, stored);
    if (this.folder) writeDisposable(artifactFile(this.folder, mode, id), json);
  }

  save(): void {
    for (const table of this.tables.values()) table.save();
  }
}

/** The hash keeps `Url` and `URL` apart on a disk that ignores case. */
const artifactFile = (folder: string, mode: Mode, id: ModuleId): string =>
  path.join(folder, mode, `${id}-${hashOf(id).slice(0, 6)}.json`);
