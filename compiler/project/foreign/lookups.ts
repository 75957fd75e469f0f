/** The disk, as foreign files see it. It notes each path that it is asked about, there or not, for a watcher. */
import fs from "node:fs";
import path from "node:path";
import {
  ancestors,
  attempt,
  isFile,
  isFolder,
  isInside,
  isObject,
  parseJsonOrNull,
  readIfPresent,
  realPath,
} from "../files.ts";

export class Lookups {
  private readonly noted: Set<string>;

  constructor(noted: Set<string>) {
    this.noted = noted;
  }

  isFile(file: string): boolean {
    this.real(file);
    return isFile(file);
  }

  read(file: string): Buffer {
    return fs.readFileSync(this.real(file));
  }

  /** Empty if there is no such file, or it holds no JSON object. */
  manifestIn(folder: string): Record<string, unknown> {
    const text = readIfPresent(this.real(path.join(folder, "package.json")))?.toString();
    const fields = parseJsonOrNull(text?.trim());
    return isObject(fields) ? fields : {};
  }

  real(file: string): string {
    const real = realPath(file);
    this.noted.add(file).add(real);
    if (real !== file) this.noteLinks(file, new Set());
    return real;
  }

  /** The nearest folder, from `from` upwards, that has `name` in it. */
  holderOf(name: string, from: string): string | null {
    for (const folder of ancestors(from)) {
      const candidate = path.join(folder, name);
      const isFound = fs.existsSync(candidate);
      // The folders above the working folder, such as the home folder, are too busy to watch on the off chance.
      if (isFound || !isInside(folder, path.dirname(process.cwd()))) this.noted.add(candidate);
      if (isFound) return folder;
    }
    return null;
  }

  /** Sorted, and through links. `enters` is given a real path. */
  filesBelow(folder: string, enters: (folder: string) => boolean, outer: readonly string[] = []): string[] {
    const real = this.real(folder);
    if (outer.includes(real) || !isFolder(real)) return [];
    this.noted.add(path.join(real, "*"));
    return fs
      .readdirSync(folder)
      .filter((name) => name !== "node_modules" && name !== ".git")
      .sort()
      .flatMap((name) => {
        const file = path.join(folder, name);
        if (isFile(file)) return [file];
        return enters(this.real(file)) ? this.filesBelow(file, enters, [...outer, real]) : [];
      });
  }

  /** Any link on the way may be pointed elsewhere. */
  private noteLinks(file: string, seen: Set<string>): void {
    for (const step of ancestors(file)) {
      const target = seen.has(step) ? null : attempt(() => fs.readlinkSync(step));
      if (target === null) continue;
      seen.add(step);
      const next = path.resolve(realPath(path.dirname(step)), target);
      this.noted.add(step).add(next);
      this.noteLinks(next, seen);
    }
  }
}
