import type * as typed from "../../check/typed.ts";
import { matchTooLarge } from "../../diagnostics/catalogue/code-size.ts";
import type { LocalSymbol } from "../../resolve/symbols.ts";
import type { Atom, Binding, Expression, Local } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { TooLarge } from "../too-large.ts";
import { defineCapture, PathReader } from "./captures.ts";
import { expand, type Path, rootPath, type Row, TreeBuilder } from "./decision-tree.ts";
import type { FoldCells } from "./fold-cells.ts";
import { define, type DefinitionScope } from "./scope.ts";
import { TreeLowering } from "./tree-lowering.ts";

/** Clauses past these bounds are cut in halves and tried in turn, which keeps the code linear and shallow. */
const MOST_CLAUSES_IN_A_TREE = 64;
const TREE_NODES_PER_CLAUSE = 8;
const TREE_NODES_FOR_ONE_CLAUSE = 700;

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
    const tree = rows.length > MOST_CLAUSES_IN_A_TREE ? null : new TreeBuilder(scope, budget).tryBuild(rows);
    if (tree) return new TreeLowering(reader, cells, fallback, scope, unfinished).lowerRoot(tree, into);
    if (rows.length === 1) throw new TooLarge(matchTooLarge());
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

function symbolsOf(pattern: typed.Pattern): LocalSymbol[] {
  switch (pattern.kind) {
    case "variable":
    case "folded":
      return [pattern.symbol];
    case "as":
      return [pattern.symbol, ...symbolsOf(pattern.pattern)];
    case "or":
      return symbolsOf(pattern.alternatives[0]);
    case "constructor":
      return pattern.arguments.flatMap(symbolsOf);
    case "tuple":
      return pattern.items.flatMap(symbolsOf);
    case "list":
      return [...pattern.items, ...(pattern.rest ? [pattern.rest] : [])].flatMap(symbolsOf);
    case "record":
      return [...pattern.fields, ...(pattern.rest ? [pattern.rest] : [])].flatMap(({ value }) =>
        symbolsOf(value),
      );
    default:
      return [];
  }
}
