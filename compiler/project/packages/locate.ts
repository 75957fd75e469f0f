/** Finds the libraries that a manifest depends on, and theirs. */
import fs from "node:fs";
import path from "node:path";
import * as messages from "../../diagnostics/catalogue/project.ts";
import type { Package } from "../../engine/sources.ts";
import { ancestors, attempt, isFile, isFolder, isObject, shownPath } from "../files.ts";
import { failAtString, readJsonObject } from "../sources/json.ts";
import { MANIFEST, type Manifest, readManifest } from "../sources/manifest.ts";

export function loadPackages(project: Manifest): Package[] {
  const packages = new Map<string, Package>();
  const projectRoot = fs.realpathSync(project.root);
  const pending = [{ manifest: project, dependencies: [] as Package[] }];
  for (const { manifest, dependencies } of pending) {
    for (const name of manifest.dependencies) {
      const root = fs.realpathSync(locatePackage(name, manifest, project.root));
      if (root === projectRoot) continue;
      let found = packages.get(root);
      if (!found) {
        const own = readManifest(root);
        found = { name, root, sourceFolders: own.sourceFolders, modules: own.modules, dependencies: [] };
        packages.set(root, found);
        pending.push({ manifest: own, dependencies: found.dependencies });
      }
      dependencies.push(found);
    }
  }
  return [...packages.values()];
}

function locatePackage(name: string, dependent: Manifest, projectRoot: string): string {
  const searched = [...ancestors(dependent.root), ...ancestors(projectRoot)];
  const candidates = searched.map((folder) => path.join(folder, "node_modules", name));
  const found = candidates.find(hasManifest) ?? nativePackage(name, dependent, projectRoot);
  if (found) return found;
  const other = candidates.find(isFolder);
  const message = other ? messages.notACoalPackage(name, shownPath(other)) : messages.missingPackage(name);
  return failAtString(dependent.source, name, message);
}

const hasManifest = (folder: string): boolean => isFile(path.join(folder, MANIFEST));

/** The native tool keeps a folder for each commit that it has fetched, and names one in its lock file. */
function nativePackage(name: string, dependent: Manifest, projectRoot: string): string | null {
  const folder = path.join(projectRoot, ".coal/packages", name);
  const entries = attempt(() => fs.readdirSync(folder)) ?? [];
  const commits = entries.filter((commit) => hasManifest(path.join(folder, commit))).sort();
  if (commits.length === 0) return null;
  const locked = commits.length === 1 ? commits[0] : lockedCommit(name, projectRoot);
  const commit = commits.find((candidate) => candidate === locked);
  if (!commit)
    failAtString(dependent.source, name, messages.severalCommits(name, shownPath(folder), commits));
  return path.join(folder, commit);
}

function lockedCommit(name: string, projectRoot: string): unknown {
  const lockFile = path.join(projectRoot, "coal.lock.json");
  const packages = isFile(lockFile) && readJsonObject(lockFile).fields.packages;
  const entry = isObject(packages) && packages[name];
  return isObject(entry) && entry.commit;
}
