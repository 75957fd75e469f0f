/** What every command does: brings the lock and `.coal/packages` into line with the manifest that it wants. */
import path from "node:path";
import * as messages from "../../../diagnostics/catalogue/packages.ts";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Outcome } from "../../../engine/outcome.ts";
import { aboutPath, diagnosticsOf, failAt } from "../../failure.ts";
import { shownPath } from "../../files.ts";
import { MANIFEST, nearestManifestFolder } from "../../sources/manifest.ts";
import { hasManifest } from "../checkout.ts";
import { npmFolders } from "../locate.ts";
import { LOCK, type LockEntry, lockText } from "../lock.ts";
import { checkLock } from "./needs.ts";
import { ProjectFiles } from "./project-files.ts";
import { type ChosenVersions, resolve, type Wish } from "./resolve.ts";
import { type OnStatus, Store } from "./store.ts";

export interface InstallContext {
  readonly directory: string;
  readonly onStatus: OnStatus;
}

export interface Plan extends Wish {
  readonly manifestText?: string;
  readonly removedKey?: string;
}

/** A package that was only fetched has the same entry before and after. */
export interface Change {
  readonly key: string;
  readonly before: LockEntry | undefined;
  readonly after: LockEntry | undefined;
}

export type Planner = (files: ProjectFiles, store: Store) => Plan | Promise<Plan>;

export async function reconcile(
  { directory, onStatus }: InstallContext,
  planner: Planner,
): Promise<Outcome<Change[]>> {
  const root = nearestManifestFolder(directory);
  if (root === null) return { value: null, diagnostics: [aboutPath(directory, messages.noManifest())] };
  const store = new Store(root, onStatus);
  try {
    // Git may take long, so commands do not wait for each other: the one that finishes second starts again.
    for (;;) {
      const outcome = await reconcileOnce(new ProjectFiles(root), store, planner);
      if (outcome !== "overtaken") return outcome;
    }
  } catch (error) {
    return { value: null, diagnostics: diagnosticsOf(error) };
  } finally {
    store.close();
  }
}

async function reconcileOnce(
  files: ProjectFiles,
  store: Store,
  planner: Planner,
): Promise<Outcome<Change[]> | "overtaken"> {
  const { lock, manifest } = files;
  checkLock(lock, store);
  const plan = await planner(files, store);
  const resolution = await resolve(plan, lock, store);
  const entries = entriesAfter(lock.entries, resolution, plan);
  const keys = [...new Set([...lock.entries.keys(), ...entries.keys()])].sort();
  const stale = keys.filter((key) => !isSameEntry(lock.entries.get(key), entries.get(key)));
  if (plan.isFrozen && stale.length > 0) failAt(path.join(manifest.root, LOCK), messages.lockIsStale(stale));

  const fetched = new Set<string>();
  for (const [key, { source, commit }] of entries) {
    if (source !== undefined && (await store.install(key, { source, commit }))) fetched.add(key);
  }
  const newLock = stale.length > 0 ? lockText(lock, entries) : null;
  if (!(await files.replace(plan.manifestText ?? files.manifestText, newLock))) return "overtaken";
  for (const key of keys) if (!entries.has(key)) store.uninstall(key);

  const changed = keys.filter((key) => stale.includes(key) || fetched.has(key));
  return {
    value: changed.map((key) => ({ key, before: lock.entries.get(key), after: entries.get(key) })),
    diagnostics: [...files.warnings, ...warningsAbout(resolution, entries, manifest.root)],
  };
}

/** While an npm library is missing, any locked package may be one that it needs, so none is dropped unasked. */
function entriesAfter(
  before: ReadonlyMap<string, LockEntry>,
  { chosen, missing }: ChosenVersions,
  { removedKey }: Plan,
): Map<string, LockEntry> {
  const entries = new Map(missing.length > 0 ? [...before].filter(([key]) => key !== removedKey) : []);
  for (const [key, choice] of chosen) {
    const old = before.get(key);
    entries.set(key, old?.commit === choice.commit ? { ...old, ...choice } : choice);
  }
  return entries;
}

const isSameEntry = (a: LockEntry | undefined, b: LockEntry | undefined): boolean =>
  a?.commit === b?.commit && a?.source === b?.source && a?.version === b?.version;

function warningsAbout(
  { chosen, missing }: ChosenVersions,
  entries: ReadonlyMap<string, LockEntry>,
  root: string,
): Diagnostic[] {
  const hidden = [...chosen.keys()].flatMap((key) => {
    const library = npmFolders(key, root).find(hasManifest);
    return library ? messages.hiddenByLibrary(key, shownPath(library)) : [];
  });
  const absent = missing.filter((key) => !entries.has(key)).map(messages.leftToNpm);
  return [...absent, ...hidden].map((message) =>
    aboutPath(path.join(root, MANIFEST), { ...message, isWarning: true }),
  );
}
