/**
 * A copied foreign file normally finds its npm packages above the output folder, and shares them with the
 * application. Those that it would not find there (a linked library's own, say) are copied too.
 */
import path from "node:path";
import { ancestors, isExecutableFile, isInside, isObject, relativePath } from "../files.ts";
import { type DiskFile, fixedFile } from "../output/fixed-file.ts";
import { targetsOf } from "./graph.ts";
import type { Lookups } from "./lookups.ts";
import { type Mirror, placeIn } from "./mirror.ts";

interface Request {
  readonly name: string;
  readonly from: string;
  /** The folder of the output that will do the importing. */
  readonly importer: string;
}

interface Found {
  /** The folder whose node_modules has it. */
  readonly holder: string;
  readonly real: string;
}

export function findPackage(disk: Lookups, name: string, from: string): Found | null {
  const inHolder = path.join("node_modules", name);
  const holder = disk.holderOf(inHolder, from);
  return holder === null ? null : { holder, real: disk.real(path.join(holder, inHolder)) };
}

/** `outDir` is a real path, since that is where Node searches from. */
export function unreachablePackages(disk: Lookups, mirror: Mirror, outDir: string): DiskFile[] {
  const requests: Request[] = mirror.files
    .flatMap(({ edges }) => edges.flatMap(targetsOf))
    .filter((target) => target.kind === "package")
    .map(({ name, from }) => ({ name, from, importer: placeIn(mirror, from) }));
  /** The real folder of the package at each place. */
  const copied = new Map<string, string>();

  /** Gives whether that took a new copy. */
  function satisfy({ name, from, importer }: Request): boolean {
    const wanted = findPackage(disk, name, from);
    if (!wanted) return false;
    const places = [...ancestors(importer)].map((folder) => `${folder}/node_modules/${name}`);
    const nearest = places.find((place) => copied.has(place));
    // A file of the package that is imported by its path has a copy, whose folder hides the real one.
    const isHidden = mirror.files.some((file) =>
      isInside(path.join(wanted.holder, "node_modules", name), file.path),
    );
    const reachable = isHidden ? undefined : findPackage(disk, name, outDir)?.real;
    if (wanted.real === (nearest ? copied.get(nearest) : reachable) || nearest === places[0]) return false;

    // Where the original lies, so that all who share that share the copy; or else where only the importer looks.
    const holder = isInside(mirror.base, wanted.holder) ? wanted.holder : mirror.base;
    const shared = `${placeIn(mirror, holder)}/node_modules/${name}`;
    const visible = nearest ? places.slice(0, places.indexOf(nearest)) : places;
    const place = visible.includes(shared) ? shared : places[0];
    copied.set(place, wanted.real);
    for (const other of dependenciesOf(disk, wanted.real))
      requests.push({ name: other, from: wanted.real, importer: place });
    return true;
  }

  // A new copy may hide the version that an earlier request was content with.
  let isSettled = false;
  while (!isSettled) {
    isSettled = true;
    for (const request of requests) if (satisfy(request)) isSettled = false;
  }
  return [...copied].flatMap(([place, folder]) =>
    disk
      .filesBelow(folder, (below) => below !== outDir)
      .map((file) =>
        fixedFile(`${place}/${relativePath(folder, file)}`, disk.read(file), isExecutableFile(file)),
      ),
  );
}

function dependenciesOf(disk: Lookups, folder: string): string[] {
  const fields = disk.manifestIn(folder);
  const lists = [fields.dependencies, fields.optionalDependencies, fields.peerDependencies];
  return lists.filter(isObject).flatMap(Object.keys);
}
