/** What manifests and locks ask for, checked before any of it reaches git or becomes a path. */
import fs from "node:fs";
import * as messages from "../../../diagnostics/catalogue/packages.ts";
import type { Message } from "../../../diagnostics/diagnostic.ts";
import { failAtString } from "../../sources/json.ts";
import { type Dependency, type Manifest, readManifest } from "../../sources/manifest.ts";
import { hasManifest, isKey } from "../checkout.ts";
import { npmFolders } from "../locate.ts";
import type { Lock } from "../lock.ts";
import type { Requirement } from "./solve.ts";
import type { Store } from "./store.ts";
import { isSafeSource } from "../urls.ts";
import { isCommit, isRange } from "./versions.ts";

export type Dependent = Pick<Manifest, "source" | "root" | "dependencies">;

export interface Needs {
  readonly requirements: Requirement[];
  /** The libraries that npm has yet to install. What those need is not known. */
  readonly missing: string[];
}

export function faultOf({ key, git, version = "*" }: Dependency): Message | null {
  if (!isKey(key)) return messages.badKey(key);
  return faultOfOrigin(git, version);
}

export function faultOfOrigin(source: unknown, range: unknown): Message | null {
  const written = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
  if (typeof source !== "string" || !isSafeSource(source)) return messages.badSource(written(source));
  return typeof range === "string" && isRange(range) ? null : messages.badRange(written(range));
}

/** The packages from git that a manifest needs, itself or through npm's libraries. */
export function needsOf(first: Dependent, name: string, projectRoot: string, lock: Lock): Needs {
  const needs: Needs = { requirements: [], missing: [] };
  const seen = new Set([fs.realpathSync(projectRoot)]);
  const pending = [{ dependent: first, askedBy: name }];
  for (const { dependent, askedBy } of pending) {
    for (const { key, git, version = "*" } of dependent.dependencies) {
      const library = git === undefined && npmFolders(key, dependent.root, projectRoot).find(hasManifest);
      if (library) {
        const root = fs.realpathSync(library);
        if (!seen.has(root)) pending.push({ dependent: readManifest(root), askedBy: key });
        seen.add(root);
        continue;
      }
      // A build finds a locked package even if the manifest does not say where it is from.
      const source = git ?? lock.entries.get(key)?.source;
      if (source === undefined) {
        needs.missing.push(key);
        continue;
      }
      const fault = faultOf({ key, git: source, version });
      if (fault) failAtString(dependent.source, key, fault);
      needs.requirements.push({ key, source: String(source), range: String(version), askedBy });
    }
  }
  return needs;
}

export function checkLock({ source: file, entries }: Lock, store: Store): void {
  if (file === null) return;
  for (const [key, { commit, source }] of entries) {
    if (!isKey(key)) failAtString(file, key, messages.badKey(key));
    // A shortened hash is never given to git, but may name a folder that is there.
    const isInstalled = /^[0-9a-f]+$/.test(commit) && store.has(key, commit);
    if (!isCommit(commit) && !isInstalled) failAtString(file, commit, messages.badCommit(key, commit));
    if (source !== undefined && !isSafeSource(source)) failAtString(file, source, messages.badSource(source));
  }
}
