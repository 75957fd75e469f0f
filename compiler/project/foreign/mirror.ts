/**
 * Where copies of foreign files go. The project and each library have a folder of the output, in which the files lie
 * as the real ones do. No link is made, and no file is copied twice, so each is one module, as it is under `coalc run`.
 */
import path from "node:path";
import { FOREIGN_FOLDER } from "../../engine/layout.ts";
import type { Package } from "../../engine/sources.ts";
import { ancestors, isInside, relativePath } from "../files.ts";
import { type ForeignFile, type ForeignGraph, targetsOf } from "./graph.ts";

export interface Mirror {
  /** The folder of the output that stands for `base`. */
  readonly home: string;
  readonly base: string;
  readonly files: readonly ForeignFile[];
  /** The folders whose package.json the files depend on. Null stands for having none. */
  readonly scopes: ReadonlySet<string | null>;
}

export function planMirrors(graph: ForeignGraph): Mirror[] {
  const groups = new Map<Package | null, ForeignFile[]>();
  for (const [{ file }, root] of graph.roots) {
    if (!groups.has(file.package)) groups.set(file.package, []);
    groups.get(file.package)!.push(root);
  }
  const mirrors: Mirror[] = [];
  const taken = new Set<ForeignFile>();
  for (const [owner, roots] of groups) {
    const files = graph.reach(roots, targetsOf).filter((file) => !taken.has(file));
    if (files.length === 0) continue;
    for (const file of files) taken.add(file);
    let home = `${FOREIGN_FOLDER}/${owner ? `packages/${owner.name.replace(/[^\w@/-]/g, "_")}` : "project"}`;
    while (mirrors.some((other) => other.home === home)) home += "_";
    const scopes = new Set(files.flatMap((file) => scopesOf(graph, file)));
    const folders = [...files.map((file) => path.dirname(file.path)), ...scopes].filter(
      (one) => one !== null,
    );
    mirrors.push({ home, base: commonFolder(folders), files, scopes });
  }
  return mirrors;
}

/** A file on another drive of Windows has no relative path, and goes in a folder with the drive's name. */
export function placeIn({ home, base }: Mirror, file: string): string {
  const relative = relativePath(base, file);
  return path.posix.join(home, path.isAbsolute(relative) ? relative.replace(":", "") : relative);
}

/** The nearest package.json decides what kind of module a script is, unless its extension does. */
function scopesOf({ disk }: ForeignGraph, { path: file, script, edges }: ForeignFile): (string | null)[] {
  const needsScope =
    (script && !/\.[cm][jt]s$/.test(file)) || edges.some(({ mappedBy }) => mappedBy !== null);
  return needsScope ? [disk.holderOf("package.json", path.dirname(file))] : [];
}

function commonFolder(folders: readonly string[]): string {
  const candidates = [...ancestors(folders[0])];
  return candidates.find((above) => folders.every((folder) => isInside(above, folder))) ?? candidates.at(-1)!;
}
