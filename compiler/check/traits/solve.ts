/** Finds the instance for each constraint, or says why there is none yet. */
import * as messages from "../../diagnostics/catalogue/traits.ts";
import { MAX_TYPE_DEPTH, MAX_TYPE_SIZE } from "../../diagnostics/limits.ts";
import { type GlobalId, nameOf } from "../../resolve/symbols.ts";
import type { Environment } from "../environment.ts";
import type { Scheduler } from "../schedule.ts";
import { substitute } from "../terms/convert.ts";
import {
  forbidLabels,
  hasInvalidPart,
  isOpened,
  LimitReached,
  type Named,
  type Shape,
  shapeOf,
  type Term,
  type Variable,
  variablesOf,
} from "../terms/term.ts";
import type { Evidence } from "../typed.ts";
import type { Deriver, Obstacle } from "./derive.ts";
import { Givens, type Goal, goalFor, NUMERIC } from "./goal.ts";
import { ANY_HEAD, covers, HeadMatch, outlineOf } from "./heads.ts";
import type { InstanceTable, KnownInstance } from "./instances.ts";
import { isOwnAncestor, type Reparenter } from "./reparent.ts";

export type Failure = { readonly goal: Goal } & (
  | { readonly kind: "missing"; readonly obstacle: Obstacle | null }
  | { readonly kind: "tie"; readonly rivals: readonly KnownInstance[] }
  /** The instance gives the record a field, which it has already. */
  | { readonly kind: "repeated-label"; readonly label: string }
  /** It follows from an error that has been reported. */
  | { readonly kind: "excused" }
);

export interface Solution {
  /** The goals that wait on a type variable. */
  readonly open: Goal[];
  readonly failures: Failure[];
  /** The goals that only a head of another kind would serve, each with that head. */
  readonly illKinded: { readonly goal: Goal; readonly head: Term }[];
}

interface Search extends Solution {
  readonly givens: Givens | null;
  /** A goal on one of these cannot wait, so it takes the best instance for its type as it stands. */
  readonly finalVariables: readonly Variable[];
  readonly solved: Map<Shape, Map<GlobalId, Evidence>>;
  steps: number;
}

interface Choice {
  readonly instance: KnownInstance;
  readonly match: HeadMatch;
}

/** What a solver works with. */
interface SolverParts {
  readonly environment: Environment;
  readonly instances: InstanceTable;
  readonly deriver: Deriver;
  readonly reparenter: Reparenter;
  readonly scheduler: Scheduler;
  readonly invalidInstances: ReadonlySet<string>;
}

const newSearch = (givens: Givens | null, finalVariables: readonly Variable[]): Search => ({
  open: [],
  failures: [],
  illKinded: [],
  givens,
  finalVariables,
  solved: new Map(),
  steps: 0,
});

export class Solver {
  private readonly parts: SolverParts;

  constructor(parts: SolverParts) {
    this.parts = parts;
  }

  couldBeNumber(shape: Shape): boolean {
    if (outlineOf(shape) === ANY_HEAD || this.parts.invalidInstances.has(nameOf(NUMERIC))) return true;
    return this.parts.instances.candidates(NUMERIC, shape).length > 0;
  }

  needsOpening(trait: GlobalId, shape: Named): boolean {
    const candidates = this.parts.instances.candidates(trait, shape);
    return candidates.length > 0 && candidates.every(({ type }) => isOpened(shapeOf(type)));
  }

  solve(goals: readonly Goal[], givens: Givens | null, finalVariables: readonly Variable[] = []): Solution {
    const search = newSearch(givens, finalVariables);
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
    if (instance.task !== null) this.parts.scheduler.use(instance.task);
    const label = imposeLacks(match);
    if (label !== undefined) {
      search.failures.push({ kind: "repeated-label", goal, label });
      return;
    }
    const needs = instance.context.map(({ trait, type }) =>
      goalFor(
        { trait, type: match.bindings.get(type as Variable) ?? substitute(type, match.bindings) },
        goal.origin,
        goal,
      ),
    );
    for (const need of needs) this.pursue(need, search, depth + 1);
    const plain: Evidence = { kind: "instance", id: instance.id, arguments: needs };
    const parents = goal.needsParents ? this.changedParents(goal, instance, needs, search, depth) : null;
    goal.evidence = parents === null ? plain : this.parts.reparenter.withParents(goal, plain, parents);
    const isWhole = goal.needsParents || this.parts.environment.trait(goal.trait).parents.length === 0;
    if (!isWhole || (needs.length === 0 && parents === null)) return;
    const byTrait = search.solved.get(shape) ?? new Map<GlobalId, Evidence>();
    search.solved.set(shape, byTrait.set(goal.trait, goal.evidence));
  }

  /** The parents that this module finds for an imported instance. Null if those that it came with will serve. */
  private changedParents(
    goal: Goal,
    instance: KnownInstance,
    needs: readonly Goal[],
    search: Search,
    depth: number,
  ): Goal[] | null {
    const { environment, reparenter } = this.parts;
    const traits = environment.trait(goal.trait).parents;
    if (traits.length === 0 || environment.isOwn(instance.id) || isOwnAncestor(goal)) return null;
    const attempt = (givens: Givens): Solution & { parents: Goal[] } => {
      const inner = { ...newSearch(givens, search.finalVariables), steps: search.steps };
      const parents = traits.map((trait) => goalFor({ trait, type: goal.type }, goal.origin, goal));
      for (const parent of parents) this.pursue(parent, inner, depth + 1);
      search.steps = inner.steps;
      return { ...inner, parents };
    };
    // First as the instance's own module looked for them, from its context alone.
    const context = new Givens(environment);
    context.assume(needs);
    const trial = attempt(context);
    if (trial.failures.length > 0) return null;
    if (trial.open.length === 0 && reparenter.couldSee(instance, trial.parents)) return null;
    const atHand = new Givens(environment, search.givens);
    for (const need of needs) atHand.addAncestors(need);
    const found = attempt(atHand);
    // A parent that was derived from hidden constructors, say, can be had only from the instance.
    if (found.failures.length > 0) return null;
    search.open.push(...found.open);
    return found.parents;
  }

  /** Null if the goal is open or has failed, which is then noted. */
  private choose(goal: Goal, shape: Shape, search: Search): Choice | null {
    const { environment } = this.parts;
    const candidates = shape.kind === "invalid" ? [] : this.parts.instances.candidates(goal.trait, shape);
    const isFinal = search.finalVariables.some((found) => variablesOf(goal.type).has(found));
    const matching: Choice[] = [];
    const possible: KnownInstance[] = [];
    for (const instance of candidates) {
      const match = new HeadMatch(environment, isFinal);
      const verdict = match.match(instance.type, goal.type);
      if (verdict === "yes") matching.push({ instance, match });
      else if (verdict === "maybe") possible.push(instance);
    }
    const yieldsTo = ({ instance }: Choice, other: KnownInstance): boolean =>
      other !== instance && covers(instance.type, other.type, environment);
    const best = matching.filter((choice) => !matching.some(({ instance }) => yieldsTo(choice, instance)));
    if (best.length === 1 && !possible.some((instance) => yieldsTo(best[0], instance))) return best[0];
    if (possible.length > 0 || (outlineOf(shape) === ANY_HEAD && best.length === 0)) {
      search.open.push(goal);
      return null;
    }
    if (best.length === 0) return this.chooseDerived(goal, shape, search);
    return this.fail({ kind: "tie", goal, rivals: best.map(({ instance }) => instance) }, search);
  }

  private chooseDerived(goal: Goal, shape: Shape, search: Search): Choice | null {
    const derived = this.parts.deriver.derive(goal, shape, this);
    if (derived === "open") {
      search.open.push(goal);
      return null;
    }
    if (derived === null || "cause" in derived) {
      const lastResort = this.chooseIgnoringKinds(goal, shape, search);
      return lastResort ?? this.fail({ kind: "missing", goal, obstacle: derived }, search);
    }
    const match = new HeadMatch(this.parts.environment, true);
    if (match.match(derived.type, goal.type) === "yes") return { instance: derived, match };
    return this.fail({ kind: "missing", goal, obstacle: null }, search);
  }

  private chooseIgnoringKinds(goal: Goal, shape: Shape, search: Search): Choice | null {
    const { environment, instances } = this.parts;
    if (shape.kind !== "named") return null;
    const matching = instances
      .candidates(goal.trait, shape)
      .map((instance) => ({ instance, match: new HeadMatch(environment, true, "ignored") }))
      .filter(({ instance, match }) => match.match(instance.type, goal.type) === "yes");
    if (matching.length !== 1) return null;
    search.illKinded.push({ goal, head: matching[0].instance.type });
    return matching[0];
  }

  private fail(failure: Failure, search: Search): null {
    const { goal } = failure;
    const isExcused = hasInvalidPart(goal.type) || this.parts.invalidInstances.has(nameOf(goal.trait));
    search.failures.push(isExcused ? { kind: "excused", goal } : failure);
    return null;
  }
}

/** Makes each row that a head matched lack what the head's does. Gives a label that one has already, if any. */
function imposeLacks({ bindings }: HeadMatch): string | undefined {
  for (const [{ lacks }, row] of bindings) {
    const label = lacks === null ? undefined : forbidLabels(row, lacks);
    if (label !== undefined) return label;
  }
  return undefined;
}
