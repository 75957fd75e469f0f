/**
 * Chooses one version of each package. It touches nothing but the catalogue that it is given.
 *
 * A package is decided before those that it needs, so that a parent is not held back to suit its child. Each
 * takes its locked version or else its highest. At a dead end the search goes back to the latest choice that had
 * a part in it (conflict-directed backjumping), because each version that is tried costs a download.
 */
import type { LockEntry } from "../lock.ts";
import { meetsAll, type Release } from "./versions.ts";

export interface Requirement {
  readonly key: string;
  readonly source: string;
  readonly range: string;
  /** For messages. */
  readonly askedBy: string;
}

export interface Choice extends Release {
  readonly source: string;
}

export interface Catalogue {
  /** Highest first. Like the next, it is asked the same many times. */
  releasesAt(source: string): Promise<readonly Release[]>;
  /** Null if that version is not a Coal package, or is a faulty one and only stands in for a better version. */
  requirementsOf(key: string, choice: Choice, isFallback: boolean): Promise<readonly Requirement[] | null>;
  isSameRepository(a: string, b: string): boolean;
}

export interface Conflict {
  readonly key: string;
  readonly requirements: readonly Requirement[];
  /** The version that meets them, if the trouble is that it is not a Coal package. */
  readonly unusable?: Choice;
}

type Chosen = ReadonlyMap<string, Choice>;

export type Solution =
  | { readonly kind: "solved"; readonly chosen: Chosen }
  | {
      readonly kind: "stuck";
      readonly conflict: Conflict;
      /** The packages of which another version might help. */
      readonly culprits: ReadonlySet<string>;
    };

type Step = Solution | { readonly kind: "start again" };

interface Demand extends Requirement {
  /** Null for the project. */
  readonly parent: string | null;
}

export async function solve(
  requirements: readonly Requirement[],
  locked: ReadonlyMap<string, LockEntry>,
  catalogue: Catalogue,
): Promise<Solution> {
  const search = new Search(locked, catalogue);
  const demands = requirements.map((requirement) => ({ ...requirement, parent: null }));
  for (;;) {
    const step = await search.extend(new Map(), demands);
    if (step.kind !== "start again") return step;
  }
}

class Search {
  private readonly locked: ReadonlyMap<string, LockEntry>;
  private readonly catalogue: Catalogue;
  /** What each package needs in any of the versions seen so far. It only grows, so the restarts end. */
  private readonly children = new Map<string, Set<string>>();

  constructor(locked: ReadonlyMap<string, LockEntry>, catalogue: Catalogue) {
    this.locked = locked;
    this.catalogue = catalogue;
  }

  async extend(chosen: Chosen, demands: readonly Demand[]): Promise<Step> {
    const open = this.inOrder([...new Set(demands.map(({ key }) => key))].filter((key) => !chosen.has(key)));
    if (open.length === 0) return { kind: "solved", chosen };
    // One with no candidate waits: a later package may yet ask for its pre-release, and belongs in the report.
    for (const key of open) {
      const step = await this.decide(key, chosen, demands);
      if (step !== null) return step;
    }
    const requirements = demandsOn(open[0], demands);
    return {
      kind: "stuck",
      conflict: { key: open[0], requirements },
      culprits: new Set(parentsOf(requirements)),
    };
  }

  /** Null if no version meets the demands. The conflict that it reports is that of the best version. */
  private async decide(key: string, chosen: Chosen, demands: readonly Demand[]): Promise<Step | null> {
    const requirements = demandsOn(key, demands);
    const culprits = new Set(parentsOf(requirements));
    let conflict: Conflict | null = null;
    for await (const choice of this.candidates(key, requirements)) {
      const needs = await this.catalogue.requirementsOf(key, choice, conflict !== null);
      if (needs === null) {
        if (conflict !== null) continue;
        return { kind: "stuck", conflict: { key, requirements, unusable: choice }, culprits };
      }
      const added = needs.map((need) => ({ ...need, parent: key }));
      if (this.learn(key, needs).some((child) => chosen.has(child))) return { kind: "start again" };
      const step = await this.follow(new Map(chosen).set(key, choice), [...demands, ...added]);
      if (step.kind !== "stuck" || !step.culprits.has(key)) return step;
      conflict ??= step.conflict;
      for (const culprit of step.culprits) if (culprit !== key) culprits.add(culprit);
    }
    return conflict && { kind: "stuck", conflict, culprits };
  }

  /** Goes on, unless the latest demands rule out an earlier choice. */
  private async follow(chosen: Chosen, demands: readonly Demand[]): Promise<Step> {
    for (const [key, choice] of chosen) {
      const requirements = demandsOn(key, demands);
      if (this.suits(choice, requirements)) continue;
      return {
        kind: "stuck",
        conflict: { key, requirements },
        culprits: new Set([key, ...parentsOf(requirements)]),
      };
    }
    return this.extend(chosen, demands);
  }

  /** The tags are asked for only if the locked version will not do. */
  private async *candidates(key: string, requirements: readonly Requirement[]): AsyncGenerator<Choice> {
    const locked = this.locked.get(key);
    const { source } = requirements.find((other) => other.source === locked?.source) ?? requirements[0];
    const isKept =
      locked?.version !== undefined &&
      this.catalogue.isSameRepository(locked.source ?? source, source) &&
      this.suits({ source, version: locked.version }, requirements);
    if (isKept) yield { source, version: locked.version, commit: locked.commit };
    const releases = await this.catalogue.releasesAt(source);
    const fitting = releases
      .map((release) => ({ ...release, source }))
      .filter((choice) => this.suits(choice, requirements));
    // A lock may have a commit and no version.
    if (!isKept) yield* fitting.filter(({ commit }) => commit === locked?.commit);
    yield* fitting.filter(({ commit }) => commit !== locked?.commit);
  }

  private suits({ source, version }: Omit<Choice, "commit">, requirements: readonly Requirement[]): boolean {
    const ranges = requirements.map(({ range }) => range);
    return (
      meetsAll(version, ranges) &&
      requirements.every((other) => this.catalogue.isSameRepository(other.source, source))
    );
  }

  /** Gives the children that were not known. */
  private learn(parent: string, needs: readonly Requirement[]): string[] {
    const known = this.children.get(parent) ?? new Set<string>();
    const fresh = needs.map(({ key }) => key).filter((key) => !known.has(key));
    this.children.set(parent, new Set([...known, ...fresh]));
    return fresh;
  }

  /** Parents come first, and of those the locked ones, so that a newcomer gives way to them. */
  private inOrder(keys: readonly string[]): string[] {
    const reach = new Map(keys.map((key) => [key, this.reachedFrom(key)]));
    const isAbove = (upper: string, lower: string): boolean =>
      reach.get(upper)!.has(lower) && !reach.get(lower)!.has(upper);
    const mustWait = new Set(keys.filter((key) => keys.some((other) => isAbove(other, key))));
    const rank = (key: string): number => (mustWait.has(key) ? 2 : 0) + (this.locked.has(key) ? 0 : 1);
    return keys.toSorted((a, b) => rank(a) - rank(b));
  }

  private reachedFrom(start: string): Set<string> {
    const reached = new Set([start]);
    for (const key of reached) this.children.get(key)?.forEach((child) => reached.add(child));
    return reached;
  }
}

const demandsOn = (key: string, demands: readonly Demand[]): Demand[] =>
  demands.filter((demand) => demand.key === key);

const parentsOf = (demands: readonly Demand[]): string[] => demands.flatMap(({ parent }) => parent ?? []);
