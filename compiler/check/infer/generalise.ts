/** Settles the constraints of a `let` or a definition: each is solved, defaulted, quantified or passed out. */
import { kindsDiffer } from "../../diagnostics/catalogue/declarations.ts";
import * as messages from "../../diagnostics/catalogue/traits.ts";
import { nameOf } from "../../resolve/symbols.ts";
import { showPredicate, showTerm } from "../terms/print.ts";
import {
  double,
  forEachVariable,
  GENERIC,
  invalid,
  shapeOf,
  type Term,
  type Variable,
  variablesOf,
} from "../terms/term.ts";
import { explainFailure } from "../traits/explain.ts";
import { type Goal, minimise, NUMERIC, supply } from "../traits/goal.ts";
import { checkCoverage, checkIrrefutable } from "../coverage/index.ts";
import type { Expression } from "../typed.ts";
import { settleObservations } from "./codata.ts";
import { defaultFor, mustBeNumber } from "./defaults.ts";
import { closedLabels } from "./records.ts";
import type { Inference, LocalScheme } from "./inference.ts";

/** Reports the goals that fail, and gives those that are still open. */
export function solve(
  inference: Inference,
  goals: readonly Goal[],
  finalVariables: readonly Variable[] = [],
): Goal[] {
  if (goals.length === 0) return [];
  const { open, failures, illKinded } = inference.checker.solver.solve(
    goals,
    inference.givens,
    finalVariables,
  );
  for (const failure of failures) {
    if (failure.kind === "excused") inference.faults.doubt();
    else if (inference.faults.blame(showPredicate(failure.goal)))
      inference.fail(failure.goal.origin.span, explainFailure(failure));
  }
  for (const { goal, head } of failures.length === 0 ? illKinded : [])
    inference.report(goal.origin.span, kindsDiffer(showTerm(head), showTerm(goal.type)));
  return open;
}

/** Gives a type to each variable of the goals that nothing else will decide. Says whether there was one. */
function chooseDefaults(
  inference: Inference,
  goals: readonly Goal[],
  isAmbiguous: (found: Variable) => boolean,
): boolean {
  const { environment } = inference.checker;
  const byVariable = new Map<Variable, Goal[]>();
  for (const goal of goals) {
    forEachVariable(goal.type, (found) => {
      if (!isAmbiguous(found)) return;
      const others = byVariable.get(found);
      if (others === undefined) byVariable.set(found, [goal]);
      else others.push(goal);
    });
  }
  for (const [found, needs] of byVariable) {
    found.link = defaultFor(inference, found, needs) ?? null;
    if (found.link !== null) continue;
    const isNumeric = mustBeNumber(inference, found, needs);
    const culprit = needs.find(({ trait }) => trait !== NUMERIC) ?? needs[0];
    const traits = minimise(needs, [found], environment).map((need) =>
      shapeOf(need.type) === found ? nameOf(need.trait) : showPredicate(need),
    );
    if (inference.isTrusted)
      inference.fail(culprit.origin.span, messages.ambiguousType(culprit.origin.subject, traits, isNumeric));
    found.link = invalid;
  }
  return byVariable.size > 0;
}

export function generaliseLocal(
  inference: Inference,
  type: Term,
  marks: { readonly goals: number; readonly observations: number },
): LocalScheme {
  const { level, checker } = inference;
  settleObservations(inference, marks.observations, false);
  let open = solve(inference, inference.body.goals.splice(marks.goals));
  const variables: Variable[] = [];
  forEachVariable(type, (found) => {
    if (found.level <= level || found.level === GENERIC) return;
    found.level = GENERIC;
    variables.push(found);
  });
  if (open.length === 0) return { type, variables, predicates: [], parameters: [] };
  if (chooseDefaults(inference, open, (found) => found.level > level && found.level !== GENERIC))
    open = solve(inference, open);
  const own: Goal[] = [];
  for (const goal of open)
    ([...variablesOf(goal.type)].some((found) => found.level === GENERIC) ? own : inference.body.goals).push(
      goal,
    );
  const predicates = minimise(own, variables, checker.environment);
  return { type, variables, predicates, parameters: supply(own, predicates, checker.environment) };
}

/** Ends the inference of bodies that share their variables. Gives each one's open goals, all on `kept` ones. */
export function closeGoals(
  inference: Inference,
  goalsByBody: readonly (readonly Goal[])[],
  kept: () => ReadonlySet<Variable>,
): Goal[][] {
  settleObservations(inference, 0, true);
  for (const decimal of inference.decimals) {
    const shape = shapeOf(decimal);
    if (shape.kind === "variable") shape.link = double;
  }
  const open = goalsByBody.map((goals) => solve(inference, goals));
  if (open.every((goals) => goals.length === 0)) return open;
  // Whatever fills a hole may decide the types, and a default would mislead its report.
  if (inference.faults.hasHoles) return open.map(() => []);
  const variables = kept();
  return chooseDefaults(inference, open.flat(), (found) => !variables.has(found))
    ? open.map((goals) => solve(inference, goals))
    : open;
}

/** Completes the typed bodies, now that their types are final, and checks that their patterns cover every value. */
export function finishBodies(inference: Inference, bodies: readonly Expression[]): void {
  for (const finish of inference.finishers) finish();
  for (const [symbol, scheme] of inference.locals) {
    symbol.labels = closedLabels(scheme.type);
    inference.checker.recording?.locals.set(symbol, scheme);
  }
  if (!inference.faults.allowsCoverageCheck) return;
  for (const body of bodies) checkCoverage(body, inference.report);
  for (const pattern of inference.lastPatterns) checkIrrefutable(pattern, inference.report);
}
