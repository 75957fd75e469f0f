/** What folds that are inferred together share, and what each keeps to itself. A lone value is a group of one. */
import { namesForOneType } from "../../diagnostics/catalogue/traits.ts";
import type { ResolvedValue } from "../../resolve/order.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import { defaultFor } from "../infer/defaults.ts";
import { solve } from "../infer/generalise.ts";
import type { Inference, PeerCall } from "../infer/inference.ts";
import { substitute } from "../terms/convert.ts";
import { shapeOf, type Term, type Variable, variablesOf } from "../terms/term.ts";
import { type Goal, goalFor, supply } from "../traits/goal.ts";
import type { DictionaryParameter } from "../typed.ts";

export interface Member {
  readonly id: GlobalId;
  readonly type: Term;
  /** The goals of its body that are still open. */
  readonly open: readonly Goal[];
  readonly calls: readonly PeerCall[];
}

export interface MemberContext {
  readonly predicates: readonly Goal[];
  readonly parameters: readonly DictionaryParameter[];
  readonly defaults: Defaults;
}

/**
 * Gives each member the group's constraints, except those on a variable that its own type does not have. No caller
 * could decide such a variable, so in that member it has its default.
 */
export function shareConstraints(
  inference: Inference,
  members: readonly Member[],
  predicates: readonly Goal[],
): MemberContext[] {
  if (predicates.length === 0)
    return members.map(() => ({ predicates, parameters: [], defaults: new Map() }));
  const defaults = members.map(({ type }) => defaultsOutside(inference, type, predicates));
  const kept = defaults.map((chosen) => predicates.filter((goal) => !mentions(goal, chosen)));
  const keptById = new Map(members.map(({ id }, index) => [id, kept[index]]));
  return members.map(({ open, calls }, index) => {
    const goals = [...open];
    for (const { id, origin, dictionaries } of calls) {
      const passed = (keptById.get(id) ?? []).map((predicate) => goalFor(predicate, origin));
      dictionaries.push(...passed);
      goals.push(...passed);
    }
    const parameters = supply(goals, kept[index], inference.checker.environment);
    for (const goal of goals) {
      if (mentions(goal, defaults[index])) solveAtDefaults(inference, goal, defaults[index]);
    }
    return { predicates: kept[index], parameters, defaults: defaults[index] };
  });
}

type Defaults = ReadonlyMap<Variable, Term>;

const mentions = ({ type }: Goal, defaults: Defaults): boolean =>
  defaults.size > 0 && [...variablesOf(type)].some((found) => defaults.has(found));

/** A variable that has no default, or shares a constraint with another, is left for the caller to settle. */
function defaultsOutside(inference: Inference, type: Term, predicates: readonly Goal[]): Defaults {
  const inside = variablesOf(type);
  const defaults = new Map<Variable, Term>();
  for (const found of new Set(predicates.flatMap((goal) => [...variablesOf(goal.type)]))) {
    if (inside.has(found)) continue;
    const needs = predicates.filter((goal) => variablesOf(goal.type).has(found));
    if (needs.some((goal) => variablesOf(goal.type).size > 1)) continue;
    const chosen = defaultFor(inference, found, needs);
    if (chosen !== undefined) defaults.set(found, chosen);
  }
  return defaults;
}

function solveAtDefaults(inference: Inference, goal: Goal, defaults: Defaults): void {
  const settled = goalFor({ trait: goal.trait, type: substitute(goal.type, defaults) }, goal.origin);
  solve(inference, [settled]);
  goal.evidence = settled.evidence;
}

/** A member's type variable may be another member's under a different name, but not another of its own. */
export function checkNamesDiffer(
  inference: Inference,
  { definition }: ResolvedValue,
  variables: ReadonlyMap<string, Variable>,
): void {
  const names = new Map<Term, string>();
  for (const [name, variable] of variables) {
    const shape = shapeOf(variable);
    const other = names.get(shape);
    if (other !== undefined)
      return inference.fail(definition.name.span, namesForOneType(definition.name.text, other, name));
    if (shape.kind === "variable") names.set(shape, name);
  }
}
