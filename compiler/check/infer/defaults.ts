/** The type of a variable that has constraints, and that nothing else decides. */
import { followKind } from "../terms/kinds.ts";
import { double, int32, record, shapeOf, type Term, unit, type Variable } from "../terms/term.ts";
import { type Goal, goalFor, NUMERIC } from "../traits/goal.ts";
import type { Inference } from "./inference.ts";

export function mustBeNumber({ checker }: Inference, found: Variable, needs: readonly Goal[]): boolean {
  return needs.some(
    ({ trait, type }) => shapeOf(type) === found && checker.environment.ancestors(trait).has(NUMERIC),
  );
}

/** The first default that meets the `needs`. The variable is left as it is. */
export function defaultFor(inference: Inference, found: Variable, needs: readonly Goal[]): Term | undefined {
  const suits = (candidate: Term): boolean => {
    found.link = candidate;
    const copies = needs.map((goal) => goalFor(goal, goal.origin));
    const { failures } = inference.checker.solver.solve(copies, inference.givens);
    found.link = null;
    return failures.every(({ kind }) => kind === "excused");
  };
  if (mustBeNumber(inference, found, needs)) return [int32, double, unit].find(suits);
  const empty = followKind(found.typeKind) === "row" ? record(new Map(), null) : unit;
  return suits(empty) ? empty : undefined;
}
