/** Functions, `match` and `fold`. */
import { noClauses } from "../../diagnostics/catalogue/coverage.ts";
import * as reasons from "../../diagnostics/catalogue/reasons.ts";

import type { Span } from "../../diagnostics/source.ts";
import { builtin } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import { arrows, bool, isNamed, type Term } from "../terms/term.ts";
import type { Clause, Expression } from "../typed.ts";
import { checkExpression, inferExpression } from "./expressions.ts";
import { type FoldType, preferOwnType } from "./folded.ts";
import { type Inference, isUnknown } from "./inference.ts";
import { checkPattern } from "./patterns.ts";

export interface Expectation {
  readonly type: Term;
  readonly reason: reasons.Reason;
}

function checkClauses(
  inference: Inference,
  clauses: readonly ast.Clause[],
  subjects: readonly Expectation[],
  result: Expectation,
  fold: FoldType | null,
): Clause[] {
  const laterSubjects = subjects.map(({ type, reason }) =>
    isUnknown(type) ? reasons.earlierPatterns() : reason,
  );
  const laterResults = isUnknown(result.type) ? reasons.earlierClauses(fold !== null) : result.reason;
  const checked: Clause[] = [];
  for (const clause of clauses) {
    const isFirst = checked.length === 0;
    const patterns = clause.patterns.map((pattern, index) =>
      checkPattern(
        inference,
        pattern,
        subjects[index].type,
        isFirst ? subjects[index].reason : laterSubjects[index],
        fold,
      ),
    );
    const choices: Clause["choices"][number][] = [];
    for (const { guard, body } of clause.choices) {
      const alwaysHolds =
        guard === null || (guard.kind === "literal" && guard.literal.kind === "bool" && guard.literal.value);
      choices.push({
        guard: alwaysHolds ? null : checkExpression(inference, guard, bool, reasons.guard()),
        body: checkExpression(
          inference,
          body,
          result.type,
          isFirst && choices.length === 0 ? result.reason : laterResults,
        ),
      });
    }
    checked.push({ span: clause.span, patterns, choices });
  }
  return checked;
}

/** With an `annotation`, that is the result's type. */
export function checkFunction(
  inference: Inference,
  shape: { readonly kind: "function" | "fold"; readonly span: Span; readonly clauses: readonly ast.Clause[] },
  expected: Term,
  reason: reasons.Reason,
  annotation: { readonly type: ast.Type; readonly name: string } | null = null,
): Expression {
  const { kind, span, clauses } = shape;
  const parameters = (clauses[0]?.patterns ?? [null]).map(() => inference.fresh());
  let result: Expectation = { type: inference.fresh(), reason: reasons.resultOf(reason) };
  const type = arrows(parameters, result.type);
  const fits = inference.fits(type, expected);
  if (annotation !== null) {
    const declared = inference.reader.read(annotation.type);
    inference.expect(annotation.type.span, declared, result.type, result.reason);
    result = { type: declared, reason: reasons.declaredResult(annotation.name) };
  }
  const subjects = parameters.map((parameter) => ({ type: parameter, reason: reasons.parameterOf(reason) }));
  const fold = kind === "fold" ? topLevelFold(inference, parameters[0], result.type) : null;
  const checked = checkClauses(inference, clauses, subjects, result, fold);
  if (fold !== null) preferOwnType(inference, fold);
  if (!fits) inference.expect(span, type, expected, reason);
  return { kind, span, clauses: checked };
}

function topLevelFold(inference: Inference, subject: Term, result: Term): FoldType {
  const { self, types } = inference.body.peers;
  const isDeclared = self !== null && !types.has(self);
  return { subject, result, declared: isDeclared ? { id: self, bareCalls: [] } : null };
}

export function singleClause(
  span: Span,
  patterns: readonly ast.Pattern[],
  body: ast.Expression,
): ast.Clause[] {
  return [{ span, patterns, choices: [{ guard: null, body }] }];
}

export function checkMatch(
  inference: Inference,
  node: ast.Expression & { kind: "match" },
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span } = node;
  if (node.subject === null)
    return checkFunction(inference, { kind: "function", span, clauses: node.clauses }, expected, reason);
  const subject = inferExpression(inference, node.subject);
  // Only `void` needs no clauses: a declared type with no constructors may hold foreign values.
  if (node.clauses.length === 0)
    inference.finishers.push(() => {
      if (inference.isTrusted && !isNamed(subject.type, builtin("void"))) inference.report(span, noClauses());
    });
  const clauses = checkClauses(
    inference,
    node.clauses,
    [{ type: subject.type, reason: reasons.subject("match") }],
    { type: expected, reason },
    null,
  );
  return { kind: "match", span, subject: subject.node, clauses };
}

export function checkFold(
  inference: Inference,
  node: ast.Expression & { kind: "fold" },
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span } = node;
  const given = node.arguments.map((argument) => inferExpression(inference, argument));
  const [subject, ...extra] = given.map(({ type }) => type);
  const result = {
    type: arrows(extra, expected),
    reason: extra.length === 0 ? reason : reasons.foldArguments(extra.length),
  };
  const fold = { subject, result: result.type, declared: null };
  const clauses = checkClauses(
    inference,
    node.clauses,
    [{ type: subject, reason: reasons.subject("fold") }],
    result,
    fold,
  );
  return {
    kind: "call",
    span,
    callee: { kind: "fold", span, clauses },
    arguments: given.map((argument) => argument.node),
  };
}
