/** Turns a decision tree into Core. A subtree or a body that several paths reach is written once, as a join point. */
import type * as typed from "../../check/typed.ts";
import type { LocalSymbol } from "../../resolve/symbols.ts";
import { callMethod } from "../dictionaries.ts";
import type { Atom, Binding, Block, Expression, Local } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { defineCapture, type PathReader, resultPath, symbolOf } from "./captures.ts";
import type { Capture, Row, Tree } from "./decision-tree.ts";
import { lowerIf } from "./if.ts";
import { lowerLiteral } from "./literals.ts";
import { dictionaryOf, type Scope } from "./scope.ts";

type Leaf = Tree & { kind: "leaf" };
/** The part that each variable names and, for an `@` variable, the cell that an earlier clause made for it. */
type Values = ReadonlyMap<LocalSymbol, { readonly part: Atom; readonly cell: Atom | null }>;

const MOST_UNSHARED_NODES = 1000;

function subtreesOf(tree: Tree): Tree[] {
  if (tree.kind === "fail") return [];
  if (tree.kind === "leaf") return [tree.next];
  if (tree.kind === "compare") return [tree.yes, tree.no];
  return [...tree.cases.map((branch) => branch.tree), ...(tree.otherwise ? [tree.otherwise] : [])];
}

/** How many parents each node has, children first. */
function countParents(tree: Tree, counts = new Map<Tree, number>()): Map<Tree, number> {
  if (!counts.has(tree)) for (const subtree of subtreesOf(tree)) countParents(subtree, counts);
  return counts.set(tree, (counts.get(tree) ?? 0) + 1);
}

const hasFolded = ({ captures }: Row): boolean => captures.some(({ pattern }) => pattern.kind === "folded");

/**
 * A guard may compute an `@` variable that a body or a later clause needs again. A join point would not see
 * its cell, so the nodes that lead to one are written out for each path. `nodes` has children first.
 */
function nodesSharingCells(nodes: readonly Tree[]): ReadonlySet<Tree> {
  const isGuarded = (node: Tree): boolean =>
    node.kind === "leaf" && hasFolded(node.row) && node.row.clause.choices[0].guard !== null;
  if (!nodes.some(isGuarded)) return new Set();
  const sizes = new Map<Tree, number>();
  for (const node of nodes) {
    const below = subtreesOf(node).reduce((total, subtree) => total + (sizes.get(subtree) ?? 0), 0);
    if (below > MOST_UNSHARED_NODES) return new Set();
    if (below > 0 || (node.kind === "leaf" && hasFolded(node.row))) sizes.set(node, below + 1);
  }
  return new Set(sizes.keys());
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

export class TreeLowering {
  private readonly reader: PathReader;
  private readonly fold: Local | null;
  /** Where to go when no clause matches; null if that cannot happen. */
  private readonly fallback: Local | null;
  private readonly scope: Scope;
  /** Bodies are lowered last, from a shallow stack, so that matches can nest deeply. */
  private readonly unfinished: (() => void)[];
  private readonly sharedTrees = new Map<Tree, Local>();
  private readonly sharedBodies = new Map<typed.Expression, { label: Local; captures: readonly Capture[] }>();

  constructor(
    reader: PathReader,
    fold: Local | null,
    fallback: Local | null,
    scope: Scope,
    unfinished: (() => void)[],
  ) {
    this.unfinished = unfinished;
    this.reader = reader;
    this.fold = fold;
    this.fallback = fallback;
    this.scope = scope;
  }

  lowerRoot(tree: Tree, out: Binding[]): Expression {
    const rowsByClause = new Map<typed.Clause, Row[]>();
    const counts = countParents(tree);
    const unshared = nodesSharingCells([...counts.keys()]);
    for (const [node, parents] of counts) {
      if (unshared.has(node)) continue;
      if (parents > 1 && node.kind !== "fail") this.sharedTrees.set(node, make.local("otherwise"));
      if (node.kind === "leaf")
        rowsByClause.set(node.row.clause, [...(rowsByClause.get(node.row.clause) ?? []), node.row]);
    }
    for (const [{ choices }, rows] of rowsByClause) {
      if (rows.length === 1 || rows.some((row) => foldsOf(row) !== foldsOf(rows[0]))) continue;
      for (const { body } of choices)
        this.sharedBodies.set(body, { label: make.local("clause"), captures: rows[0].captures });
    }
    if (this.sharedBodies.size + this.sharedTrees.size === 0) return this.lower(tree, out);
    let result = this.branch(tree, false);
    for (const [node, label] of [...this.sharedTrees].reverse()) {
      result = make.just(
        make.join(
          label,
          [],
          this.reader.branch((inner) => this.lower(node, inner)),
          result,
        ),
      );
    }
    for (const [body, { label, captures }] of this.sharedBodies) {
      const parameters = captures.map(() => make.local());
      const continuation = this.later([], (inner) => {
        captures.forEach((capture, index) =>
          defineCapture(capture, parameters[index], this.fold, inner, this.scope),
        );
        return this.scope.lower(body, inner);
      });
      result = make.just(make.join(label, parameters, continuation, result));
    }
    return result.result;
  }

  private branch(tree: Tree, mayWait = true): Block {
    const label = this.sharedTrees.get(tree);
    if (label) return make.just(make.jump(label, []));
    if (!mayWait || tree.kind !== "leaf" || tree.next.kind !== "fail")
      return this.reader.branch((out) => this.lower(tree, out));
    let values: Values = new Map();
    const { bindings } = this.reader.branch((out) => ((values = this.read(tree, out)), make.UNIT));
    return this.later(bindings, (out) => this.lowerLeaf(tree, values, out));
  }

  private later(bindings: Binding[], fill: (out: Binding[]) => Expression): Block {
    const block: Block = { bindings, result: make.UNIT };
    this.unfinished.push(() => void (block.result = fill(bindings)));
    return block;
  }

  private read({ row }: Leaf, out: Binding[]): Values {
    return new Map(
      row.captures.map((capture) => [
        symbolOf(capture),
        { part: this.reader.captured(capture, out), cell: resultPath(capture, this.scope)?.atom ?? null },
      ]),
    );
  }

  private lower(tree: Tree, out: Binding[]): Expression {
    const { scope, fallback } = this;
    switch (tree.kind) {
      case "fail":
        return fallback ? make.jump(fallback, []) : make.primitive("unreachable", []);
      case "leaf":
        return this.lowerLeaf(tree, this.read(tree, out), out);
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

  private lowerLeaf({ row, next }: Leaf, values: Values, out: Binding[]): Expression {
    const { scope } = this;
    const partOf = (capture: Capture): Atom => values.get(symbolOf(capture))?.part ?? make.UNIT;
    for (const capture of row.captures) {
      const symbol = symbolOf(capture);
      const cell = values.get(symbol)?.cell;
      if (cell) scope.variables.set(symbol, { kind: "lazy", cell });
      else defineCapture(capture, partOf(capture), this.fold, out, scope);
      const [path, variable] = [resultPath(capture, scope), scope.variables.get(symbol)];
      if (!cell && next.kind !== "fail" && path && variable?.kind === "lazy")
        this.reader.remember(path, variable.cell);
    }
    const lowerBody = (body: typed.Expression, into: Binding[]): Expression => {
      const point = this.sharedBodies.get(body);
      if (!point) return scope.lower(body, into);
      return make.jump(point.label, point.captures.map(partOf));
    };
    return lowerIf(
      row.clause.choices,
      lowerBody,
      (into) => make.splice(into, this.branch(next, false)),
      out,
      scope,
    );
  }
}
