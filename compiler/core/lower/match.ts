/** Turns decision trees into Core. A body that several leaves reach is written once, as a join point. */
import type * as typed from "../../check/typed.ts";
import { matchTooLarge } from "../../diagnostics/catalogue/code-size.ts";
import type { LocalSymbol } from "../../resolve/symbols.ts";
import { callMethod } from "../dictionaries.ts";
import type { Atom, Binding, Block, Expression, Local } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { TooLarge } from "../too-large.ts";
import { defineCapture, PathReader, symbolOf } from "./captures.ts";
import {
  type Capture,
  expand,
  type Path,
  rootPath,
  type Row,
  type Tree,
  TreeBuilder,
} from "./decision-tree.ts";
import { lowerIf } from "./if.ts";
import { lowerLiteral } from "./literals.ts";
import { define, dictionaryOf, type Scope } from "./scope.ts";

/** Clauses past these bounds are cut in halves and tried in turn, which keeps the code linear and shallow. */
const MOST_CLAUSES_IN_A_TREE = 64;
const TREE_NODES_PER_CLAUSE = 24;
const TREE_NODES_FOR_ONE_CLAUSE = 5000;

function rowOf(subjects: readonly Path[], clause: typed.Clause): Row {
  const parts = clause.patterns.map((pattern, index) => ({ path: subjects[index], pattern }));
  return expand(parts, { clause, pending: [], captures: [] });
}

/** `fold` is the label of the fold whose clauses these are. */
export function lowerClauses(
  subjects: readonly Atom[],
  clauses: readonly typed.Clause[],
  fold: Local | null,
  out: Binding[],
  scope: Scope,
): Expression {
  const paths = subjects.map(rootPath);
  const reader = new PathReader();
  const lowerRows = (rows: readonly Row[], fallback: Local | null, into: Binding[]): Expression => {
    const budget = rows.length === 1 ? TREE_NODES_FOR_ONE_CLAUSE : TREE_NODES_PER_CLAUSE * rows.length;
    const tree = rows.length > MOST_CLAUSES_IN_A_TREE ? null : new TreeBuilder(scope, budget).tryBuild(rows);
    if (tree) return new TreeLowering(reader, fold, fallback, scope).lowerRoot(tree, into);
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
  return lowerRows(
    clauses.map((clause) => rowOf(paths, clause)),
    null,
    out,
  );
}

/** Binds the variables of a pattern that cannot fail, without nesting what follows. */
export function destructure(pattern: typed.Pattern, subject: Atom, out: Binding[], scope: Scope): void {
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

type Leaf = Tree & { kind: "leaf" };

function leavesOf(tree: Tree | null): Leaf[] {
  if (!tree || tree.kind === "fail") return [];
  if (tree.kind === "leaf") return [tree, ...leavesOf(tree.next)];
  if (tree.kind === "compare") return [...leavesOf(tree.yes), ...leavesOf(tree.no)];
  return [...tree.cases.flatMap((branch) => leavesOf(branch.tree)), ...leavesOf(tree.otherwise)];
}

/** Which variables are `@`, and of which fold. The sides of an `or` share a body only if they agree on this. */
function foldsOf({ captures }: Row): string {
  const folded = captures.map(({ pattern }) =>
    pattern.kind === "folded"
      ? `${pattern.symbol.name}@${pattern.fold?.kind === "global" ? pattern.fold.id : ""}`
      : "",
  );
  return folded.sort().join(" ");
}

class TreeLowering {
  private readonly reader: PathReader;
  private readonly fold: Local | null;
  /** Where to go when no clause matches; null if that cannot happen. */
  private readonly fallback: Local | null;
  private readonly scope: Scope;
  private readonly shared = new Map<typed.Expression, { label: Local; captures: readonly Capture[] }>();

  constructor(reader: PathReader, fold: Local | null, fallback: Local | null, scope: Scope) {
    this.reader = reader;
    this.fold = fold;
    this.fallback = fallback;
    this.scope = scope;
  }

  lowerRoot(tree: Tree, out: Binding[]): Expression {
    const rowsByClause = new Map<typed.Clause, Row[]>();
    for (const { row } of leavesOf(tree))
      rowsByClause.set(row.clause, [...(rowsByClause.get(row.clause) ?? []), row]);
    for (const [{ choices }, rows] of rowsByClause) {
      if (rows.length === 1 || rows.some((row) => foldsOf(row) !== foldsOf(rows[0]))) continue;
      for (const { body } of choices)
        this.shared.set(body, { label: make.local("clause"), captures: rows[0].captures });
    }
    if (this.shared.size === 0) return this.lower(tree, out);
    let result = this.branch(tree);
    for (const [body, { label, captures }] of this.shared) {
      const parameters = captures.map(() => make.local());
      const continuation = make.block((inner) => {
        captures.forEach((capture, index) =>
          defineCapture(capture, parameters[index], this.fold, inner, this.scope),
        );
        return this.scope.lower(body, inner);
      });
      result = make.just(make.join(label, parameters, continuation, result));
    }
    return result.result;
  }

  private branch(tree: Tree): Block {
    return this.reader.branch((out) => this.lower(tree, out));
  }

  private lower(tree: Tree, out: Binding[]): Expression {
    const { scope, fallback } = this;
    switch (tree.kind) {
      case "fail":
        return fallback ? make.jump(fallback, []) : make.primitive("unreachable", []);
      case "leaf":
        return this.lowerLeaf(tree, out);
      case "compare": {
        const { literal, comparable } = tree.pattern;
        if (!comparable) throw new Error("an integer pattern has no dictionary");
        const args = [this.reader.valueAt(tree.path, out), bind(out, lowerLiteral(literal, out, scope))];
        const isEqual = bind(out, callMethod("==", dictionaryOf(comparable, scope), args, out));
        return make.ifElse(isEqual, this.branch(tree.yes), this.branch(tree.no));
      }
      case "switch": {
        const subject = this.reader.valueAt(tree.path, out);
        const cases = tree.cases.map(({ tests, tree: inner }) => ({ tests, body: this.branch(inner) }));
        const isPossible = tree.otherwise && (fallback || tree.otherwise.kind !== "fail");
        return make.match(subject, cases, isPossible && tree.otherwise ? this.branch(tree.otherwise) : null);
      }
    }
  }

  private lowerLeaf({ row, next }: Leaf, out: Binding[]): Expression {
    const { scope, reader } = this;
    const values = new Map(row.captures.map((capture) => [symbolOf(capture), reader.captured(capture, out)]));
    for (const capture of row.captures)
      defineCapture(capture, values.get(symbolOf(capture)) ?? make.UNIT, this.fold, out, scope);
    const lowerBody = (body: typed.Expression, into: Binding[]): Expression => {
      const point = this.shared.get(body);
      if (!point) return scope.lower(body, into);
      return make.jump(
        point.label,
        point.captures.map((capture) => values.get(symbolOf(capture)) ?? make.UNIT),
      );
    };
    return lowerIf(row.clause.choices, lowerBody, (into) => make.splice(into, this.branch(next)), out, scope);
  }
}
