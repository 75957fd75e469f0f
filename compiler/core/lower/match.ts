import type * as typed from "../../check/typed.ts";
import { matchTooLarge } from "../../diagnostics/catalogue/code-size.ts";
import { MAX_WAYS_TO_BIND } from "../../diagnostics/limits.ts";
import type { Atom, Binding, Expression, Local } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { TooLarge } from "../too-large.ts";
import { defineCapture, PathReader } from "./captures.ts";
import {
  expand,
  mayFail,
  type Path,
  rootPath,
  type Row,
  splitAlternatives,
  TreeBuilder,
} from "./decision-tree.ts";
import type { FoldCells } from "./fold-cells.ts";
import { rowsTesting, separateChecks, symbolsOf, waysToBind, waysToTry } from "./large-patterns.ts";
import { define, type DefinitionScope } from "./scope.ts";
import { noMatch, TreeLowering } from "./tree-lowering.ts";

/** Clauses past these bounds are cut in halves and tried in turn, which keeps the code linear and shallow. */
const MOST_CLAUSES_IN_A_TREE = 64;
const TREE_NODES_PER_CLAUSE = 8;
const TREE_NODES_FOR_ONE_CLAUSE = 700;
const MOST_CHECKS_AT_ONCE = 32;

function rowOf(subjects: readonly Path[], clause: typed.Clause): Row {
  const parts = clause.patterns.map((pattern, index) => ({ path: subjects[index], pattern }));
  return expand(parts, { clause, pending: [], captures: [] });
}

/** `cells` are those of the fold whose clauses these are. */
export function lowerClauses(
  subjects: readonly Atom[],
  clauses: readonly typed.Clause[],
  cells: FoldCells | null,
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const paths = subjects.map(rootPath);
  const reader = new PathReader();
  const allRows = clauses.map((clause) => rowOf(paths, clause));
  const [first] = allRows;
  if (first?.pending.length === 0 && first.clause.choices[0].guard === null) {
    for (const capture of first.captures)
      defineCapture(capture, reader.captured(capture, out), cells, out, scope);
    return scope.lower(first.clause.choices[0].body, out);
  }
  const unfinished: (() => void)[] = [];
  const lowerRows = (rows: readonly Row[], fallback: Local | null, into: Binding[]): Expression => {
    const budget = rows.length === 1 ? TREE_NODES_FOR_ONE_CLAUSE : 64 + TREE_NODES_PER_CLAUSE * rows.length;
    const tree =
      rows.length > MOST_CLAUSES_IN_A_TREE
        ? null
        : new TreeBuilder(scope, budget).tryBuild(rows.flatMap(waysToTry));
    if (tree) return new TreeLowering(reader, cells, fallback, scope, unfinished).lowerRoot(tree, into);
    if (rows.length === 1) return lowerLargeRow(rows[0], fallback, into);
    const middle = rows.length >> 1;
    const label = make.local("otherwise");
    const early = reader.branch((inner) => lowerRows(rows.slice(0, middle), label, inner));
    return make.join(
      label,
      [],
      reader.branch((inner) => lowerRows(rows.slice(middle), fallback, inner)),
      early,
    );
  };
  /** Makes the row's checks a few at a time, in a flat chain, and tries the sides of an `or` as rows of their own. */
  const lowerLargeRow = (row: Row, fallback: Local | null, into: Binding[]): Expression => {
    if (waysToBind(row.clause.patterns) > MAX_WAYS_TO_BIND) throw new TooLarge(matchTooLarge());
    const { checks, rest } = separateChecks(row);
    if (mayFail(row)) {
      // An `or` that binds nothing stays a check, or its sides could each ask the guard.
      if (checks.length === 0) return lowerRows(waysToTry(row), fallback, into);
    } else if (checks.length === 0 || checks.length + rest.pending.length === 1)
      return lowerRows(splitAlternatives(row, row.pending[0].path), fallback, into);
    const size = Math.min(MOST_CHECKS_AT_ONCE, Math.ceil(checks.length / 2));
    let holds: Atom = make.TRUE;
    for (let from = 0; from < checks.length; from += size) {
      const rows = rowsTesting(checks.slice(from, from + size), row.clause);
      const next = reader.branch((inner) => lowerRows(rows, null, inner));
      holds = bind(into, make.ifElse(holds, next, make.just(make.FALSE)));
    }
    const matched = reader.branch((inner) => lowerRows([rest], fallback, inner));
    return make.ifElse(holds, matched, make.just(noMatch(fallback)));
  };
  const result = lowerRows(allRows, null, out);
  for (const finish of unfinished) finish();
  return result;
}

/** Binds the variables of a pattern that cannot fail, without nesting what follows. */
export function destructure(
  pattern: typed.Pattern,
  subject: Atom,
  out: Binding[],
  scope: DefinitionScope,
): void {
  const { span } = pattern;
  const { pending, captures } = rowOf([rootPath(subject)], { span, patterns: [pattern], choices: [] });
  if (pending.length === 0) {
    const reader = new PathReader();
    for (const capture of captures) defineCapture(capture, reader.captured(capture, out), null, out, scope);
    return;
  }
  const symbols = symbolsOf(pattern);
  const items = symbols.map((symbol): typed.Expression => ({
    kind: "local",
    span,
    symbol,
    dictionaries: [],
  }));
  const clause: typed.Clause = {
    span,
    patterns: [pattern],
    choices: [{ guard: null, body: { kind: "tuple", span, items } }],
  };
  const values = bind(out, lowerClauses([subject], [clause], null, out, scope));
  symbols.forEach((symbol, index) => define(symbol, bind(out, make.select(values, index)), scope));
}
