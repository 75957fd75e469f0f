/** A `_` that stands for an expression. It is reported last, when every name in scope has its type. */
import * as messages from "../../diagnostics/catalogue/holes.ts";
import type { Message, Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Entry } from "../../resolve/library.ts";
import type { Hole } from "../../resolve/meanings.ts";
import { namespaceOf } from "../../resolve/name-table.ts";
import { visibleNames } from "../../resolve/visible-names.ts";
import type { Checker } from "../checker.ts";
import { withinLimits } from "../declare/guard.ts";
import { type Predicate, substitute } from "../terms/convert.ts";
import { Printer } from "../terms/print.ts";
import {
  hasInvalidPart,
  invalid,
  shapeOf,
  type Term,
  TOP_LEVEL,
  tuple,
  type Variable,
  variable,
  variablesOf,
} from "../terms/term.ts";
import { goalFor, minimise, NUMERIC } from "../traits/goal.ts";
import { Inference, isUnknown, type LocalScheme } from "./inference.ts";
import { describeTerm } from "./mismatch.ts";
import { inferMeaning, type Inferred } from "./names.ts";

export interface TypedHole {
  readonly span: Span;
  readonly type: Term;
  /** Of the definition that it is in. */
  readonly inference: Inference;
  readonly goals: readonly Predicate[];
}

/** A type, with what has to hold of it. */
type Constrained = Pick<LocalScheme, "type" | "predicates">;

/** Each hole tries every name in scope, so in a file of nothing but holes only this many try the top level. */
const SEARCHES = 100;

export function inferHole(inference: Inference, hole: Hole, span: Span): Inferred {
  // No `let` may generalise its type or give it a default, since the uses are what say what it needs.
  const type = variable(TOP_LEVEL);
  inference.faults.noteHole();
  inference.checker.holes.set(hole, { span, type, inference, goals: inference.body.goals });
  return { node: { kind: "invalid", span }, type };
}

export function reportHoles(checker: Checker, report: Report): void {
  for (const [index, [hole, typed]] of [...checker.holes].entries())
    withinLimits(typed.span, report, () => report(typed.span, describeHole(hole, typed, index < SEARCHES)));
}

function describeHole({ locals }: Hole, typed: TypedHole, maySearch: boolean): Message {
  const { span, type, inference } = typed;
  if (shapeOf(type).kind === "invalid") return messages.holeOfUnknownType();
  const wanted = { type, predicates: constraintsOn(typed) };
  const candidates = new Map<string, Constrained>(
    locals.map((local) => [local.name, inference.locals.get(local) as LocalScheme]),
  );
  // Where any type will do, so would every name, and only the nearest are of interest.
  if (maySearch && !isUnknown(type)) {
    for (const entry of topLevelNames(inference.checker))
      if (!candidates.has(entry.name))
        candidates.set(entry.name, typeOfEntry(inference.checker, entry, span));
  }
  const fitting = [...candidates].filter(([, candidate]) => fits(inference, candidate, wanted, span));
  const printer = new Printer([type, ...wanted.predicates.map((predicate) => predicate.type)]);
  return messages.hole(
    describeTerm(type, printer),
    wanted.predicates
      .filter(({ trait }) => trait !== NUMERIC)
      .map((predicate) => printer.predicate(predicate)),
    fitting.map(([name]) => name),
  );
}

/** The module's own and its imports, and then the Prelude. */
function topLevelNames({ scope }: Checker): Entry[] {
  const entries = [...visibleNames(scope, "values"), ...visibleNames(scope, "constructors")];
  const named = entries.filter(({ name }) => /^\w/.test(name));
  const isInPrelude = (entry: Entry): number => Number(!scope.names[namespaceOf(entry)].has(entry.name));
  return named.sort((left, right) => isInPrelude(left) - isInPrelude(right));
}

/** What the rest of the definition asks of the parts of the hole's type that are still unknown. */
function constraintsOn({ type, inference, goals, span }: TypedHole): Predicate[] {
  const { solver, environment } = inference.checker;
  const unknown = [...variablesOf(type)].filter(({ name }) => name === null);
  const { open } = solver.solve(
    goals.map((goal) => goalFor(goal, { span, subject: "" })),
    inference.givens,
  );
  const own = open.filter((goal) => unknown.some((found) => variablesOf(goal.type).has(found)));
  return minimise(own, unknown, environment);
}

/** A value that is in doubt has a hole or an error, or uses one that has. It gets no type, and so never fits. */
function typeOfEntry(checker: Checker, entry: Entry, span: Span): Constrained {
  const scratch = new Inference(checker, () => {}, "rigid", null);
  const { type } = inferMeaning(scratch, entry, entry.name, span);
  const isInDoubt = entry.kind === "value" && checker.values.get(entry.id)?.isDoubtful === true;
  return { type: isInDoubt ? invalid : type, predicates: scratch.body.goals };
}

/** Works on copies, so that one candidate leaves no trace for the next. */
function fits(inference: Inference, candidate: Constrained, wanted: Constrained, span: Span): boolean {
  if (hasInvalidPart(candidate.type)) return false;
  // The likes of `pi` would fit a type variable only by putting a new constraint on it.
  const [given, needed] = [shapeOf(candidate.type), shapeOf(wanted.type)];
  const isAbstract = needed.kind === "applied" || (needed.kind === "variable" && needed.name !== null);
  if (isAbstract && given.kind === "variable" && given !== needed && candidate.predicates.length > 0)
    return false;
  const predicates = [...candidate.predicates, ...wanted.predicates];
  const copies = new Map<Variable, Term>();
  for (const found of variablesOf(
    tuple([candidate.type, wanted.type, ...predicates.map(({ type }) => type)]),
  ))
    if (found.name === null) copies.set(found, { ...found });
  if (!inference.fits(substitute(candidate.type, copies), substitute(wanted.type, copies))) return false;
  const goals = predicates.map(({ trait, type }) =>
    goalFor({ trait, type: substitute(type, copies) }, { span, subject: "" }),
  );
  return inference.checker.solver.solve(goals, inference.givens).failures.length === 0;
}
