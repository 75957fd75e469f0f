/** Joins the solver to git and the disk, and explains its failures. */
import path from "node:path";
import * as messages from "../../../diagnostics/catalogue/packages.ts";
import type { Message } from "../../../diagnostics/diagnostic.ts";
import { failAt, ProjectError } from "../../failure.ts";
import { failAtString } from "../../sources/json.ts";
import { MANIFEST } from "../../sources/manifest.ts";
import { hasManifest, readCheckout } from "../checkout.ts";
import type { Lock, LockEntry } from "../lock.ts";
import { inPackage } from "./drafts.ts";
import { type Dependent, type Needs, needsOf } from "./needs.ts";
import { type Catalogue, type Choice, type Conflict, solve } from "./solve.ts";
import type { Store } from "./store.ts";
import { isSameRepository } from "../urls.ts";
import type { Release } from "./versions.ts";

export const THE_PROJECT = "this project";

export interface Wish {
  readonly manifest: Dependent;
  /** The locked versions to keep where they fit. */
  readonly kept: ReadonlyMap<string, LockEntry>;
  /** Then no other version may be chosen. */
  readonly isFrozen?: boolean;
}

export interface ChosenVersions {
  readonly chosen: ReadonlyMap<string, Choice>;
  readonly missing: readonly string[];
}

export async function resolve(
  { manifest, kept, isFrozen }: Wish,
  lock: Lock,
  store: Store,
): Promise<ChosenVersions> {
  const known = new Map<string, Needs | null>();

  async function needsOfChoice(key: string, choice: Choice, isFallback = false): Promise<Needs | null> {
    const id = `${key} ${choice.commit}`;
    if (!known.has(id)) {
      const folder = await store.filesOf(key, choice);
      const name = `${key} ${choice.version}`;
      const read = (): Needs => needsOf(readCheckout(key, folder), name, manifest.root, lock);
      try {
        known.set(id, hasManifest(folder) ? inPackage(name, folder, read) : null);
      } catch (error) {
        // An old version's fault would hide the conflict that led to it, and the versions below it.
        if (!(isFallback && error instanceof ProjectError)) throw error;
      }
    }
    return known.get(id) ?? null;
  }

  /** The user may never have heard of a repository that a package names. */
  async function releasesAt(source: string): Promise<readonly Release[]> {
    try {
      return await store.releasesAt(source);
    } catch (error) {
      const indirect = [...known.values()].flatMap((needs) => needs?.requirements ?? []);
      const request = indirect.find((requirement) => requirement.source === source);
      if (!request || !(error instanceof ProjectError)) throw error;
      const hint = messages.neededBy(request.key, request.askedBy);
      throw new ProjectError(
        error.diagnostics.map((diagnostic) => ({ ...diagnostic, hint: diagnostic.hint ?? hint })),
      );
    }
  }

  const own = needsOf(manifest, THE_PROJECT, manifest.root, lock);
  const catalogue: Catalogue = {
    releasesAt: async (source) => (isFrozen ? [] : releasesAt(source)),
    requirementsOf: async (key, choice, isFallback) =>
      (await needsOfChoice(key, choice, isFallback))?.requirements ?? null,
    isSameRepository: (a, b) => isSameRepository(a, b, store.root),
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
  if (requirements.some((other) => !isSameRepository(other.source, source, store.root)))
    return messages.severalSources(key, requirements);
  const versions = (await store.releasesAt(source)).map(({ version }) => version);
  return versions.length === 0
    ? messages.noVersions(source)
    : messages.noVersionFits(key, requirements, versions);
}
