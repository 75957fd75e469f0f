/** Compares what a definition's `with` says with the constraints that were inferred for it. */
import * as messages from "../../diagnostics/catalogue/traits.ts";
import type { Body } from "../../resolve/bodies.ts";
import { nameOf } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { Inference } from "../infer/inference.ts";
import { type Predicate, substitute } from "../terms/convert.ts";
import { showPredicate, showTerm } from "../terms/print.ts";
import { shapeOf, type Term, TOP_LEVEL, type Variable, variable, variablesOf } from "../terms/term.ts";
import { Givens, type Goal, goalFor } from "../traits/goal.ts";

export interface Written extends Predicate {
  readonly source: ast.Constraint;
}

export function readWithClause(inference: Inference, { constraints }: Body): Written[] {
  return constraints.flatMap((source) => {
    const predicate = inference.reader.constraint(source);
    return predicate === null ? [] : [{ ...predicate, source }];
  });
}

/** The type variables that are the whole annotation of a parameter or of the result. */
function bareVariables(definition: Body): Set<string> {
  const parameters = "parameters" in definition ? definition.parameters : [];
  const types = [
    definition.annotation,
    ...parameters.map((pattern) => (pattern.kind === "annotated" ? pattern.type : null)),
  ];
  return new Set(
    types.flatMap((type) =>
      type?.kind === "variable" && type.arguments.length === 0 ? [type.name.text] : [],
    ),
  );
}

/** Folds that are inferred together may each have another name for one variable. Gives this one's. */
function ownNames(named: ReadonlyMap<string, Variable>): Map<Variable, Term> {
  const names = new Map<Variable, Term>();
  for (const [name, written] of named) {
    const shape = shapeOf(written);
    if (shape.kind === "variable") names.set(shape, variable(TOP_LEVEL, name));
  }
  return names;
}

export function checkWithClause(
  inference: Inference,
  definition: Body,
  named: ReadonlyMap<string, Variable>,
  written: readonly Written[],
  inferred: readonly Goal[],
): void {
  if (!inference.isTrusted || written.length + inferred.length === 0) return;
  const { environment, solver } = inference.checker;
  const name = definition.name.text;
  // `with Show<List<a>>` says as much as `with Show<a>`.
  const meanings = written.map(
    (predicate) =>
      solver.solve([goalFor(predicate, { span: predicate.source.span, subject: name })], null).open,
  );
  const [said, needed] = [new Givens(environment), new Givens(environment)];
  said.assume(meanings.flat());
  needed.assume(inferred);
  const names = ownNames(named);
  const show = ({ trait, type }: Predicate): string =>
    showPredicate({ trait, type: substitute(type, names) });
  const isNamed = (goal: Goal): boolean => [...variablesOf(goal.type)].every((found) => names.has(found));
  const unsaid = inferred.filter((goal) => isNamed(goal) && said.find(goal) === null);
  const spare = written.filter((_, index) => {
    const gives = new Givens(environment);
    gives.assume(meanings[index]);
    return (
      !meanings[index].some((goal) => needed.find(goal) !== null) &&
      !inferred.some((goal) => gives.find(goal) !== null)
    );
  });
  const exact = inferred.filter(isNamed).map(show);
  const bare = bareVariables(definition);
  const absent = unsaid.find((goal) => {
    const shape = shapeOf(goal.type);
    const isMentioned = written.some(({ trait }) => environment.ancestors(trait).has(goal.trait));
    return shape.kind === "variable" && bare.has(shape.name as string) && !isMentioned;
  });
  if (absent !== undefined) {
    const { span, subject } = absent.origin;
    inference.report(
      span,
      messages.missingConstraint(name, subject, nameOf(absent.trait), showTerm(absent.type), exact),
    );
  } else if (unsaid.length + spare.length > 0) {
    const span = spare[0]?.source.span ?? definition.name.span;
    inference.report(span, messages.inexactConstraints(name, unsaid.map(show), spare.map(show), exact));
  }
}
