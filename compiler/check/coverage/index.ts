/** Checks that every match covers its values and that every clause can be reached. */
import * as messages from "../../diagnostics/catalogue/coverage.ts";
import { withRemedies } from "../../diagnostics/catalogue/words.ts";
import type { Message, Report } from "../../diagnostics/diagnostic.ts";
import { joinSpans, type Span } from "../../diagnostics/source.ts";
import { expressionsIn } from "../typed-parts.ts";
import type { Clause, Expression, Pattern } from "../typed.ts";
import { missingClauses, showMissing } from "./missing.ts";
import { addItems, ValuePlace, type Test } from "./tests.ts";
import { findUsefulness } from "./usefulness.ts";

/** One more than a message lists, so that it can say there are more. */
const ENOUGH_MISSING = messages.MISSING_SHOWN + 1;

/** A fix adds this many clauses at most, and then one for the rest. */
const MOST_ADDED = 60;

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
  takesClauses: boolean,
): readonly boolean[] {
  const root = new ValuePlace();
  const candidates = rows.map(({ patterns, mayFail }) => {
    const tests: Test[] = [];
    addItems(patterns, root, tests);
    return { tests, mayFail };
  });
  const result = findUsefulness(candidates, ENOUGH_MISSING);
  if (result === null) report(span, messages.tooComplex());
  else if (result.missing.length > 0) {
    const message = describe(showMissing(root, result.missing, ENOUGH_MISSING));
    const all = takesClauses ? findUsefulness(candidates, MOST_ADDED) : null;
    const clauses = all && missingClauses(root, all.missing, MOST_ADDED);
    report(span, clauses === null ? message : withRemedies(message, { kind: "clauses", ...clauses }));
  }
  return result?.reached ?? rows.map(() => true);
}

export function checkIrrefutable(pattern: Pattern, report: Report): void {
  if (pattern.kind === "variable" || pattern.kind === "wildcard") return;
  checkRows([{ patterns: [pattern], mayFail: false }], pattern.span, messages.refutable, report, false);
}

function checkClauses(clauses: readonly Clause[], span: Span, report: Report): void {
  const rows = clauses.map(({ patterns, choices }) => {
    return { patterns, mayFail: choices.every(({ guard }) => guard !== null) };
  });
  const hasGuards = rows.some(({ mayFail }) => mayFail);
  const reached = checkRows(
    rows,
    span,
    (missing) => messages.nonExhaustive(missing, hasGuards),
    report,
    true,
  );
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

/** Checks the patterns of this one node. */
function checkNode(node: Expression, report: Report): void {
  switch (node.kind) {
    case "function":
      return checkFunction(node.clauses, node.span, report);
    case "match":
      // Whether a match may have no clauses depends on its type, so inference has decided that.
      if (node.clauses.length > 0) checkClauses(node.clauses, node.span, report);
      return;
    case "fold":
      return checkClauses(node.clauses, node.span, report);
    case "let":
      for (const { pattern } of node.bindings) checkIrrefutable(pattern, report);
      return;
    case "unfold":
      for (const pattern of node.parameters) checkIrrefutable(pattern, report);
      return;
    case "do":
      for (const statement of node.statements)
        checkIrrefutable(statement.kind === "let" ? statement.binding.pattern : statement.pattern, report);
  }
}

/** The body must be free of type errors, and its integer patterns must know whether they are on `nat`. */
export function checkCoverage(body: Expression, report: Report): void {
  for (const node of expressionsIn(body)) checkNode(node, report);
}
