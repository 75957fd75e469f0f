/** Checks that every match covers its values and that every clause can be reached. */
import * as messages from "../../diagnostics/catalogue/coverage.ts";
import type { Message, Report } from "../../diagnostics/diagnostic.ts";
import { joinSpans, type Span } from "../../diagnostics/source.ts";
import type { Clause, Expression, Pattern } from "../typed.ts";
import { showMissing } from "./missing.ts";
import { addItems, ValuePlace, type Test } from "./tests.ts";
import { findUsefulness } from "./usefulness.ts";

/** One more than a message lists, so that it can say there are more. */
const ENOUGH_MISSING = messages.MISSING_SHOWN + 1;

interface Row {
  readonly patterns: readonly Pattern[];
  readonly mayFail: boolean;
}

/** Reports what the rows miss, and gives which of them are reached. */
function checkRows(
  rows: readonly Row[],
  span: Span,
  describe: (missing: readonly string[]) => Message,
  report: Report,
): readonly boolean[] {
  const root = new ValuePlace();
  const candidates = rows.map(({ patterns, mayFail }) => {
    const tests: Test[] = [];
    addItems(patterns, root, tests);
    return { tests, mayFail };
  });
  const result = findUsefulness(candidates, ENOUGH_MISSING);
  if (result === null) report(span, messages.tooComplex());
  else if (result.missing.length > 0)
    report(span, describe(showMissing(root, result.missing, ENOUGH_MISSING)));
  return result?.reached ?? rows.map(() => true);
}

export function checkIrrefutable(pattern: Pattern, report: Report): void {
  if (pattern.kind === "variable" || pattern.kind === "wildcard") return;
  checkRows([{ patterns: [pattern], mayFail: false }], pattern.span, messages.refutable, report);
}

function checkClauses(clauses: readonly Clause[], span: Span, report: Report): void {
  const rows = clauses.map(({ patterns, choices }) => {
    return { patterns, mayFail: choices.every(({ guard }) => guard !== null) };
  });
  const hasGuards = rows.some(({ mayFail }) => mayFail);
  const reached = checkRows(rows, span, (missing) => messages.nonExhaustive(missing, hasGuards), report);
  clauses.forEach(({ patterns, choices }, index) => {
    const afterCertain = choices.at(choices.findIndex(({ guard }) => guard === null) + 1);
    if (!reached[index])
      report(joinSpans(patterns[0].span, patterns[patterns.length - 1].span), messages.unreachableClause());
    else if (!rows[index].mayFail && afterCertain !== undefined)
      report((afterCertain.guard ?? afterCertain.body).span, messages.unreachableGuard());
  });
}

/** A lone clause with no guard is a list of parameters, and the one at fault can be pointed out. */
function checkFunction(clauses: readonly Clause[], span: Span, report: Report): void {
  const isPlain =
    clauses.length === 1 && clauses[0].choices.length === 1 && clauses[0].choices[0].guard === null;
  if (!isPlain) return checkClauses(clauses, span, report);
  for (const pattern of clauses[0].patterns) checkIrrefutable(pattern, report);
}

const partsOf = (clauses: readonly Clause[]): Expression[] =>
  clauses.flatMap(({ choices }) =>
    choices.flatMap(({ guard, body }) => (guard === null ? [body] : [guard, body])),
  );

/** Checks the patterns of this one node, and gives the expressions inside it. */
function checkNode(node: Expression, report: Report): readonly Expression[] {
  switch (node.kind) {
    case "literal":
    case "local":
    case "global":
    case "method":
    case "constructor":
    case "invalid":
      return [];
    case "call":
      return [node.callee, ...node.arguments];
    case "field":
      return [node.record];
    case "observe":
      return [node.codata];
    case "not":
      return [node.operand];
    case "operators":
      return node.operands;
    case "tuple":
    case "list":
      return node.items;
    case "foreign":
      return node.arguments;
    case "record":
    case "update":
      return [...node.fields, ...(node.rest === null ? [] : [node.rest])].map(({ value }) => value);
    case "if":
      return [...node.branches.flatMap(({ condition, body }) => [condition, body]), node.otherwise];
    case "function":
      checkFunction(node.clauses, node.span, report);
      return partsOf(node.clauses);
    case "match":
      // Whether a match may have no clauses depends on its type, so inference has decided that.
      if (node.clauses.length > 0) checkClauses(node.clauses, node.span, report);
      return [node.subject, ...partsOf(node.clauses)];
    case "fold":
      checkClauses(node.clauses, node.span, report);
      return partsOf(node.clauses);
    case "let":
      for (const { pattern } of node.bindings) checkIrrefutable(pattern, report);
      return [...node.bindings.map(({ value }) => value), node.body];
    case "unfold":
      for (const pattern of node.parameters) checkIrrefutable(pattern, report);
      return node.fields.map(({ value }) => value);
    case "do": {
      const values = node.statements.map((statement) => {
        checkIrrefutable(statement.kind === "let" ? statement.binding.pattern : statement.pattern, report);
        return statement.kind === "let" ? statement.binding.value : statement.action;
      });
      return [...values, node.result];
    }
  }
}

/** The body must be free of type errors, and its integer patterns must know whether they are on `nat`. */
export function checkCoverage(body: Expression, report: Report): void {
  const pending = [body];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const parts = checkNode(node, report);
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
  }
}
