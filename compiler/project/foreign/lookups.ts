/** The disk, as foreign files see it. It notes each path that it is asked about, there or not, for a watcher. */
import fs from "node:fs";
import path from "node:path";
import { tooLargeToCopy } from "../../diagnostics/catalogue/disk.ts";
import { failAt } from "../failure.ts";
import {
  ancestors,
  attempt,
  isInside,
  isObject,
  parseJsonOrNull,
  readIfPresent,
  shownPath,
} from "../files.ts";

export interface Entry {
  readonly kind: "file" | "folder" | "missing";
  /** The path with no link in it. */
  readonly real: string;
}

/** It remembers its answers, so it serves one build. */
export class Lookups {
  private readonly noted: Set<string>;
  private readonly entries = new Map<string, Entry>();

  constructor(noted: Set<string>) {
    this.noted = noted;
  }

  isFile(file: string): boolean {
    return this.entryAt(file).kind === "file";
  }

  read(file: string): Buffer {
    try {
      return fs.readFileSync(this.real(file));
    } catch (error) {
      // Node's own limit, so it is not one of the system's errors.
      if ((error as NodeJS.ErrnoException).code !== "ERR_FS_FILE_TOO_LARGE") throw error;
      return failAt(file, tooLargeToCopy(shownPath(file)));
    }
  }

  /** Empty if there is no such file, or it holds no JSON object. */
  manifestIn(folder: string): Record<string, unknown> {
    const text = readIfPresent(this.real(path.join(folder, "package.json")))?.toString();
    const fields = parseJsonOrNull(text?.trim());
    return isObject(fields) ? fields : {};
  }

  real(file: string): string {
    return this.entryAt(file).real;
  }

  /** The nearest folder, from `from` upwards, that has `name` in it. */
  holderOf(name: string, from: string): string | null {
    for (const folder of ancestors(from)) {
      const candidate = path.join(folder, name);
      // The folders above the working folder, such as the home folder, are too busy to watch on the off chance.
      if (isInside(folder, path.dirname(process.cwd())) && !fs.existsSync(candidate)) continue;
      if (this.entryAt(candidate).kind !== "missing") return folder;
    }
    return null;
  }

  /** Sorted, and through links. `enters` is given a real path. */
  filesBelow(folder: string, enters: (folder: string) => boolean, outer: readonly string[] = []): string[] {
    const { real, kind } = this.entryAt(folder);
    if (outer.includes(real) || kind !== "folder") return [];
    this.noted.add(path.join(real, "*"));
    return fs
      .readdirSync(folder)
      .filter((name) => name !== "node_modules" && name !== ".git")
      .sort()
      .flatMap((name) => {
        const file = path.join(folder, name);
        if (this.isFile(file)) return [file];
        return enters(this.real(file)) ? this.filesBelow(file, enters, [...outer, real]) : [];
      });
  }

  /** Each step of the path is looked at once, since any link on the way may be pointed elsewhere. */
  entryAt(file: string): Entry {
    const known = this.entries.get(file);
    if (known) return known;
    const folder = path.dirname(file);
    if (folder === file) return { real: file, kind: "folder" };
    const realFolder = this.real(folder);
    const place = realFolder === folder ? file : path.join(realFolder, path.basename(file));
    // Links that go round in a circle end here.
    let entry: Entry = { real: place, kind: "missing" };
    this.entries.set(file, entry);
    const stats = attempt(() => fs.lstatSync(place, { throwIfNoEntry: false }));
    if (stats?.isSymbolicLink()) entry = this.entryAt(path.resolve(realFolder, fs.readlinkSync(place)));
    else if (stats?.isFile()) entry = { real: place, kind: "file" };
    else if (stats?.isDirectory()) entry = { real: place, kind: "folder" };
    // Given a folder, a bundler would watch all that is below it, its own output too.
    if (!stats?.isDirectory()) this.noted.add(place);
    this.entries.set(file, entry);
    return entry;
  }
}
