import { installedLibrary } from "../installation.ts";
import { readChecked, writeChecked } from "./folder.ts";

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
    writeChecked(this.file, JSON.stringify([installedLibrary.index.fingerprint, [...this.entries()]]));
    this.isChanged = false;
  }

  private entries(): Map<string, T> {
    this.loaded ??= new Map(this.readEntries());
    return this.loaded;
  }

  /** What another build of coalc wrote counts for nothing. */
  private readEntries(): [string, T][] {
    const bytes = this.file && readChecked(this.file);
    if (!bytes) return [];
    const [fingerprint, entries] = JSON.parse(bytes.toString()) as [string, [string, T][]];
    return fingerprint === installedLibrary.index.fingerprint ? entries : [];
  }
}
