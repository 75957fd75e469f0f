/** Finds the libraries that a manifest depends on, and theirs. It reads only what is on disk. */
import fs from "node:fs";
import path from "node:path";
import { libraryUnderPlugAndPlay } from "../../diagnostics/catalogue/hosts.ts";
import * as messages from "../../diagnostics/catalogue/packages.ts";
import type { Diagnostic, Message } from "../../diagnostics/diagnostic.ts";
import type { Outcome } from "../../engine/outcome.ts";
import type { Package } from "../../engine/sources.ts";
import { outcomeOf, valueOrFail } from "../failure.ts";
import { ancestors, attempt, isFile, isFolder, isInside, shownPath } from "../files.ts";
import { failAtString, warningAtString } from "../sources/json.ts";
import { type Dependency, MANIFEST, type Manifest, readManifest } from "../sources/manifest.ts";
import { hasManifest, hostProjectOf, OWN_FOLDER, packageFolder, readCheckout } from "./checkout.ts";
import { LOCK, type Lock, readLock } from "./lock.ts";
import { stalenessOf } from "./staleness.ts";

export interface Observer {
  /** A file that an install may change, whether or not it is there. It is told before any failure. */
  dependsOn(file: string): void;
  warn(diagnostics: readonly Diagnostic[]): void;
}

export const NO_OBSERVER: Observer = { dependsOn() {}, warn() {} };

/** The project's own dependencies come first, then theirs. */
export function loadPackages(project: Manifest, observer: Observer): Package[] {
  const packages = new Map<string, Package>();
  const projectRoot = fs.realpathSync(project.root);
  const findCheckout = checkoutFinder(hostProjectOf(project.root), observer);
  const pending = [{ manifest: project, dependencies: [] as Package[] }];
  for (const { manifest, dependencies } of pending) {
    for (const dependency of manifest.dependencies) {
      const { key: name } = dependency;
      const library = npmFolders(name, manifest.root, project.root).find(hasManifest);
      const root = fs.realpathSync(library ?? findCheckout(dependency, manifest));
      if (root === projectRoot) continue;
      let found = packages.get(root);
      if (!found) {
        // A package from git may bring a node_modules of its own.
        const isFromGit = !library || isInside(path.join(projectRoot, OWN_FOLDER), root);
        const own = isFromGit ? readCheckout(name, root) : readManifest(root);
        const { sourceFolders, modules, hasCSources } = own;
        found = { name, root, sourceFolders, modules, hasCSources, dependencies: [] };
        packages.set(root, found);
        pending.push({ manifest: own, dependencies: found.dependencies });
      }
      dependencies.push(found);
    }
  }
  return [...packages.values()];
}

/** Where npm may have put a library, nearest first. */
export function npmFolders(name: string, ...starts: string[]): string[] {
  const searched = starts.flatMap((start) => [...ancestors(start)]);
  return searched.map((folder) => path.join(folder, "node_modules", name));
}

const usesPlugAndPlay = (root: string): boolean =>
  [...ancestors(root)].some((folder) => isFile(path.join(folder, ".pnp.cjs")));

function checkoutFinder(
  projectRoot: string,
  observer: Observer,
): (dependency: Dependency, dependent: Manifest) => string {
  let lock: Outcome<Lock> | undefined;

  return (dependency, dependent) => {
    const { key, git } = dependency;
    const fail = (message: Message): never => failAtString(dependent.source, key, message);
    const folder = packageFolder(projectRoot, key);
    const entries = attempt(() => fs.readdirSync(folder)) ?? [];
    const commits = entries.filter((commit) => hasManifest(path.join(folder, commit))).sort();

    lock ??= readLockOrWarn(projectRoot, observer);
    const locked = lock.value?.entries.get(key)?.commit;
    const usable = locked === undefined ? commits : commits.filter((commit) => commit === locked);
    if (usable.length === 1) {
      const staleness = lock.value && stalenessOf(dependency, lock.value, projectRoot);
      if (staleness) observer.warn([warningAtString(dependent.source, key, staleness)]);
      return path.join(folder, usable[0]);
    }
    if (locked !== undefined) {
      observer.dependsOn(path.join(folder, path.basename(locked), MANIFEST));
      return fail(messages.lockedCommitMissing(key, locked));
    }
    if (commits.length > 1) {
      valueOrFail(lock);
      return fail(messages.severalCommits(key, shownPath(folder), commits));
    }
    if (git !== undefined) return fail(messages.notInstalled(key));

    observer.dependsOn(path.join(projectRoot, "node_modules", key, MANIFEST));
    if (usesPlugAndPlay(projectRoot)) return fail(libraryUnderPlugAndPlay(key));
    const other = npmFolders(key, dependent.root, projectRoot).find(isFolder);
    return fail(other ? messages.notACoalPackage(key, shownPath(other)) : messages.missingLibrary(key));
  };
}

/** A package with one commit on disk needs no lock, so a damaged lock does not stop its build. */
function readLockOrWarn(projectRoot: string, observer: Observer): Outcome<Lock> {
  observer.dependsOn(path.join(projectRoot, LOCK));
  const outcome = outcomeOf(() => ({ value: readLock(projectRoot), diagnostics: [] }));
  observer.warn(outcome.diagnostics.map((diagnostic) => ({ ...diagnostic, isWarning: true })));
  return outcome;
}
