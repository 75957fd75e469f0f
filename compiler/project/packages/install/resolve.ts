/** Joins the solver to git and the disk, and explains its failures. */
import path from "node:path";
import * as messages from "../../../diagnostics/catalogue/packages.ts";
import type { Message } from "../../../diagnostics/diagnostic.ts";
import { failAt, ProjectError } from "../../failure.ts";
import { failAtString } from "../../sources/json.ts";
import { MANIFEST } from "../../sources/manifest.ts";
import { hasManifest, readCheckout } from "../checkout.ts";
import type { Lock, LockEntry } from "../lock.ts";
import { type Dependent, type Needs, needsOf } from "./needs.ts";
import { type Catalogue, type Choice, type Conflict, solve } from "./solve.ts";
import type { Store } from "./store.ts";
import { isSameRepository } from "./urls.ts";

export const THE_PROJECT = "this project";

export interface Wish {
  readonly manifest: Dependent;
  /** The locked versions to keep where they fit. */
  readonly kept: ReadonlyMap<string, LockEntry>;
  /** Then no other version may be chosen. */
  readonly isFrozen?: boolean;
}

export interface Resolution {
  readonly chosen: ReadonlyMap<string, Choice>;
  readonly missing: readonly string[];
}

export async function resolve(
  { manifest, kept, isFrozen }: Wish,
  lock: Lock,
  store: Store,
): Promise<Resolution> {
  const known = new Map<string, Needs | null>();

  async function needsOfChoice(key: string, choice: Choice): Promise<Needs | null> {
    const id = `${key} ${choice.commit}`;
    if (!known.has(id)) {
      const folder = await store.filesOf(key, choice);
      const name = `${key} ${choice.version}`;
      const read = (): Needs => needsOf(readCheckout(key, folder), name, manifest.root, lock);
      known.set(id, hasManifest(folder) ? inPackage(name, folder, read) : null);
    }
    return known.get(id) ?? null;
  }

  const own = needsOf(manifest, THE_PROJECT, manifest.root, lock);
  const catalogue: Catalogue = {
    releasesAt: async (source) => (isFrozen ? [] : store.releasesAt(source)),
    requirementsOf: async (key, choice) => (await needsOfChoice(key, choice))?.requirements ?? null,
  };
  const solution = await solve(own.requirements, kept, catalogue);
  if (solution.kind === "stuck") {
    const { key } = solution.conflict;
    const message = isFrozen ? messages.lockIsStale([key]) : await explain(solution.conflict, store);
    if (manifest.source.text.includes(JSON.stringify(key))) failAtString(manifest.source, key, message);
    failAt(path.join(manifest.root, MANIFEST), message);
  }
  const missing = [...own.missing];
  for (const [key, choice] of solution.chosen) missing.push(...(await needsOfChoice(key, choice))!.missing);
  return { chosen: solution.chosen, missing: [...new Set(missing)] };
}

export async function explain({ key, requirements, unusable }: Conflict, store: Store): Promise<Message> {
  const [{ source }] = requirements;
  if (unusable) return messages.releaseHasNoManifest(source, unusable.version);
  if (requirements.some((other) => !isSameRepository(other.source, source)))
    return messages.severalSources(key, requirements);
  const versions = (await store.releasesAt(source)).map(({ version }) => version);
  return versions.length === 0
    ? messages.noVersions(source)
    : messages.noVersionFits(key, requirements, versions);
}

/** A draft is gone when its faults are shown, so they name the package and not the folder. */
export function inPackage<T>(name: string, folder: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    const renamed = error.diagnostics.map((diagnostic) => {
      const { source } = diagnostic;
      const isItsManifest = path.resolve(source.path) === path.join(folder, MANIFEST);
      return isItsManifest
        ? { ...diagnostic, source: { ...source, path: `${name}/${MANIFEST}` } }
        : diagnostic;
    });
    throw new ProjectError(renamed);
  }
}
