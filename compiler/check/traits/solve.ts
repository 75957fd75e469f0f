/** Finds the instance for each constraint, or says why there is none yet. */
import * as messages from "../../diagnostics/catalogue/traits.ts";
import { MAX_TYPE_DEPTH, MAX_TYPE_SIZE } from "../../diagnostics/limits.ts";
import { type GlobalId, nameOf } from "../../resolve/symbols.ts";
import type { Scheduler } from "../schedule.ts";
import { substitute } from "../terms/convert.ts";
import {
  hasInvalidPart,
  isOpened,
  LimitReached,
  type Named,
  type Shape,
  shapeOf,
  type Variable,
} from "../terms/term.ts";
import type { Evidence } from "../typed.ts";
import type { Deriver, Obstacle } from "./derive.ts";
import { type Givens, type Goal, goalFor, NUMERIC } from "./goal.ts";
import { ANY_HEAD, covers, HeadMatch, outlineOf } from "./heads.ts";
import type { InstanceTable, KnownInstance } from "./instances.ts";

export type Failure = { readonly goal: Goal } & (
  | { readonly kind: "missing"; readonly obstacle: Obstacle | null }
  | { readonly kind: "tie"; readonly rivals: readonly KnownInstance[] }
  /** It follows from an error that has been reported. */
  | { readonly kind: "excused" }
);

export interface Solution {
  /** The goals that wait on a type variable. */
  readonly open: Goal[];
  readonly failures: Failure[];
}

interface Search extends Solution {
  readonly givens: Givens | null;
  readonly rigidIsFinal: boolean;
  readonly solved: Map<Shape, Map<GlobalId, Evidence>>;
  steps: number;
}

interface Choice {
  readonly instance: KnownInstance;
  readonly match: HeadMatch;
}

export class Solver {
  private readonly instances: InstanceTable;
  private readonly deriver: Deriver;
  private readonly scheduler: Scheduler;
  private readonly invalidInstances: ReadonlySet<string>;

  constructor(
    instances: InstanceTable,
    deriver: Deriver,
    scheduler: Scheduler,
    invalidInstances: ReadonlySet<string>,
  ) {
    this.instances = instances;
    this.deriver = deriver;
    this.scheduler = scheduler;
    this.invalidInstances = invalidInstances;
  }

  couldBeNumber(shape: Shape): boolean {
    if (outlineOf(shape) === ANY_HEAD || this.invalidInstances.has(nameOf(NUMERIC))) return true;
    return this.instances.candidates(NUMERIC, shape).length > 0;
  }

  needsOpening(trait: GlobalId, shape: Named): boolean {
    const candidates = this.instances.candidates(trait, shape);
    return candidates.length > 0 && candidates.every(({ type }) => isOpened(shapeOf(type)));
  }

  solve(goals: readonly Goal[], givens: Givens | null, rigidIsFinal = false): Solution {
    const search: Search = { open: [], failures: [], givens, rigidIsFinal, solved: new Map(), steps: 0 };
    for (const goal of goals) {
      search.steps = 0;
      this.pursue(goal, search, 0);
    }
    return search;
  }

  private pursue(goal: Goal, search: Search, depth: number): void {
    if (depth > MAX_TYPE_DEPTH || ++search.steps > MAX_TYPE_SIZE) {
      throw new LimitReached(messages.searchTooLong(nameOf(goal.trait)));
    }
    const shape = shapeOf(goal.type);
    goal.evidence = search.solved.get(shape)?.get(goal.trait) ?? search.givens?.find(goal) ?? null;
    if (goal.evidence !== null) return;
    const choice = this.choose(goal, shape, search);
    if (choice === null) return;
    const { instance, match } = choice;
    if (instance.task !== null) this.scheduler.use(instance.task);
    const needs = instance.context.map(({ trait, type }) =>
      goalFor(
        { trait, type: match.bindings.get(type as Variable) ?? substitute(type, match.bindings) },
        goal.origin,
        goal,
      ),
    );
    goal.evidence = { kind: "instance", id: instance.id, arguments: needs };
    if (needs.length === 0) return;
    for (const need of needs) this.pursue(need, search, depth + 1);
    search.solved.set(
      shape,
      (search.solved.get(shape) ?? new Map<GlobalId, Evidence>()).set(goal.trait, goal.evidence),
    );
  }

  /** Null if the goal is open or has failed, which is then noted. */
  private choose(goal: Goal, shape: Shape, search: Search): Choice | null {
    const candidates = shape.kind === "invalid" ? [] : this.instances.candidates(goal.trait, shape);
    if (candidates.length === 0 && shape.kind === "variable") {
      search.open.push(goal);
      return null;
    }
    const matching: Choice[] = [];
    const possible: KnownInstance[] = [];
    for (const instance of candidates) {
      const match = new HeadMatch(search.rigidIsFinal);
      const verdict = match.match(instance.type, goal.type);
      if (verdict === "yes") matching.push({ instance, match });
      else if (verdict === "maybe") possible.push(instance);
    }
    const best = matching.filter(
      (choice) =>
        !matching.some((other) => other !== choice && covers(choice.instance.type, other.instance.type)),
    );
    if (best.length === 1 && !possible.some(({ type }) => covers(best[0].instance.type, type)))
      return best[0];
    if (possible.length > 0 || (outlineOf(shape) === ANY_HEAD && best.length === 0)) {
      search.open.push(goal);
      return null;
    }
    const derived = best.length === 0 ? this.deriver.derive(goal, shape, this) : null;
    if (derived === "open") {
      search.open.push(goal);
    } else if (derived !== null && "id" in derived) {
      const match = new HeadMatch(true);
      match.match(derived.type, goal.type);
      return { instance: derived, match };
    } else if (hasInvalidPart(goal.type) || this.invalidInstances.has(nameOf(goal.trait))) {
      search.failures.push({ kind: "excused", goal });
    } else if (best.length > 1) {
      search.failures.push({ kind: "tie", goal, rivals: best.map(({ instance }) => instance) });
    } else {
      search.failures.push({ kind: "missing", goal, obstacle: derived });
    }
    return null;
  }
}
