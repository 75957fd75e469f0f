/** Which project a file on disk belongs to, and what that project holds. */
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { EXTENSION, foreignFileOf, type ModuleFile, type Package } from "../../engine/sources.ts";
import type { PlacedDiagnostic, ProjectKey, ProjectLayout } from "../../server/host.ts";
import { diagnosticsOf } from "../failure.ts";
import { isFolder, statOf, toPosix } from "../files.ts";
import { hashOf } from "../hash.ts";
import { loadPackages, type Observer } from "../packages/locate.ts";
import { diskSources, moduleNameAt } from "../sources/disk-sources.ts";
import {
  MANIFEST,
  type Manifest,
  nearestManifestFolder,
  readManifest,
  refuseCSources,
} from "../sources/manifest.ts";
import { deepestHolder, folderFromHeader } from "../sources/project.ts";
import { TEST_FOLDERS } from "../sources/test-modules.ts";

/** A file outside its project's source folders, or with no project, sees the modules beside it first. */
interface Whereabouts {
  readonly root: string | null;
  readonly beside: string | null;
}

const keyOf = (root: string | null, beside: string | null): ProjectKey =>
  JSON.stringify({ root, beside } satisfies Whereabouts);

export const NO_PROJECT = keyOf(null, null);

const INSTALLED = /.*\/(?:node_modules|\.coal\/packages)\/((?:@[^/]+\/)?[^/]+)/;

/** A diagnostic's own path is the one to show, which is relative. */
export const placed = (diagnostic: Diagnostic): PlacedDiagnostic => ({
  ...diagnostic,
  path: path.resolve(diagnostic.source.path),
});

/** What cannot be read is noted in `problems`, and the rest of the project works as far as it can. */
function tolerating<T>(problems: Diagnostic[], read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    problems.push(...diagnosticsOf(error));
    return null;
  }
}

function sourceFoldersOf(root: string | null, manifest: Manifest | null): readonly string[] {
  return manifest?.sourceFolders ?? (root === null ? [] : [path.join(root, "src")]);
}

export function projectOfFile(file: string, text: string): ProjectKey {
  const root = nearestManifestFolder(path.dirname(file));
  const manifest = root === null ? null : tolerating([], () => readManifest(root));
  const isInSources = deepestHolder(sourceFoldersOf(root, manifest), file) !== undefined;
  return keyOf(root, isInSources ? null : folderFromHeader(file, text));
}

export function projectOfFolder(folder: string): ProjectKey | null {
  const root = nearestManifestFolder(folder);
  return root === null ? null : keyOf(root, null);
}

function projectsUnder(root: string): ProjectKey[] {
  const testFolders = TEST_FOLDERS.map((name) => path.join(root, name)).filter(isFolder);
  return [null, ...testFolders].map((beside) => keyOf(root, beside));
}

export function layoutOf(key: ProjectKey): ProjectLayout {
  const { root, beside } = JSON.parse(key) as Whereabouts;
  const problems: Diagnostic[] = [];
  const installedAs = root === null ? undefined : INSTALLED.exec(toPosix(root))?.[1];
  const manifest = root === null ? null : tolerating(problems, () => readManifest(root));
  const observer: Observer = { dependsOn() {}, warn: (warnings) => problems.push(...warnings) };
  if (manifest && installedAs === undefined) tolerating(problems, () => refuseCSources(manifest));
  const packages = (manifest && tolerating(problems, () => loadPackages(manifest, observer))) ?? [];
  const preferred = beside === null ? [] : [beside];
  const sourceFolders = sourceFoldersOf(root, manifest);
  const disk = diskSources({ preferred, sourceFolders, packages, manifest });
  const names = disk.names();

  function fileAt(file: string): ModuleFile | null {
    const homes: (readonly [readonly string[], Package | null])[] = [
      ...packages.map((owner) => [owner.sourceFolders, owner] as const),
      [sourceFolders, null],
      [preferred, null],
    ];
    for (const [folders, owner] of file.endsWith(EXTENSION) ? homes : []) {
      const folder = deepestHolder(folders, file);
      if (folder === undefined || nearestManifestFolder(path.dirname(file)) !== (owner?.root ?? root))
        continue;
      const name = moduleNameAt(folder, file);
      return disk.find(name).find((saved) => saved.path === file) ?? { name, path: file, package: owner };
    }
    const listed = (manifest?.modules ?? []).flatMap(disk.find);
    return listed.find((saved) => saved.path === file) ?? null;
  }

  const roots = [...(root === null ? [] : [root]), ...packages.map((owner) => owner.root)];
  const files = [
    ...roots.map((folder) => path.join(folder, MANIFEST)),
    ...names.flatMap(disk.find).flatMap((file) => [file.path, foreignFileOf(file)]),
  ];
  const stamps = files.map((file) => {
    const stats = statOf(file);
    return [file, stats?.size, stats?.mtimeMs, stats?.ctimeMs];
  });
  const relatives = root === null ? [] : projectsUnder(root);
  return {
    sources: { ...disk, names: () => names },
    stamp: hashOf(JSON.stringify([stamps, relatives, problems.map(({ message }) => message)])),
    isWhole: root !== null && beside === null && installedAs === undefined,
    installedAs,
    entryPoint: manifest?.entryPoint?.name ?? "main",
    entryModule: manifest?.entryPoint?.name ? manifest.entryPoint.module : undefined,
    relatives,
    problems: problems.map(placed),
    fileAt,
  };
}
