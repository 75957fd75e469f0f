/**
 * A fold whose parameters could not be moved into it gives a closure that calls the closure from one level
 * down, so calling the top one goes as deep as the data. Those closures are marked `resumable`, and those
 * calls `resume`, which makes them count depth and move to the heap like any other recursion.
 */
import type { Atom, Block, Expression } from "../../core/ir.ts";
import { bind, isAtom } from "../../core/make.ts";
import { blockContains, contains, rewrite, visit } from "../../core/traverse.ts";

/** Runs after `saturate`, with counted uses. */
export function markTowers(
  body: Block,
  isRecursiveGlobal: (atom: Atom) => boolean,
  isRecursive: boolean,
): void {
  if (isRecursive) markWithin(body, isRecursiveGlobal);
  visit(body, (expression) => {
    if (expression.kind === "recur") markWithin(expression.body, (atom) => atom === expression.label);
  });
}

function markWithin(body: Block, isFold: (atom: Atom) => boolean): void {
  const callsInClosure = (test: (expression: Expression) => boolean): boolean =>
    blockContains(body, (expression) => expression.kind === "lambda" && blockContains(expression.body, test));
  if (!callsInClosure((expression) => expression.kind === "call" && expression.operands[0].kind === "local"))
    return;

  /** The variables that may hold, or lead to, the result of a recursive call. */
  const results = new Set<Atom>();
  const isSource = (atom: Atom): boolean => isFold(atom) || results.has(atom);
  const directFunctions = new Set<Atom>();
  visit(body, (expression, local) => {
    if (expression.kind === "lambda" && local?.calls) directFunctions.add(local);
    if (expression.kind === "recur") directFunctions.add(expression.label);
    if (
      local &&
      contains(expression, (inner) => (isAtom(inner) ? isSource(inner) : inner.operands.some(isSource)))
    )
      results.add(local);
  });
  const callsResult = (expression: Expression): boolean =>
    expression.kind === "call" &&
    results.has(expression.operands[0]) &&
    !directFunctions.has(expression.operands[0]);
  if (!callsInClosure(callsResult)) return;

  rewrite(body, (expression, out, local) => {
    if (expression.kind === "call" && callsResult(expression))
      return { kind: "resume", operands: expression.operands };
    if (expression.kind !== "lambda" || local?.calls || expression.body.result.kind === "resumable")
      return expression;
    const goesDeeper = blockContains(
      expression.body,
      ({ kind }) => kind === "resume" || kind === "call" || kind === "force",
    );
    return goesDeeper ? { kind: "resumable", operands: [bind(out, expression)] } : expression;
  });
}
