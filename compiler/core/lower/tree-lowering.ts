/** Turns a decision tree into Core. A subtree or a body that several paths reach is written once, as a join point. */
import type * as typed from "../../check/typed.ts";
import type { LocalSymbol } from "../../resolve/symbols.ts";
import { callMethod } from "../dictionaries.ts";
import type { Atom, Binding, Block, Expression, Local } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { defineCapture, type PathReader, symbolOf } from "./captures.ts";
import type { Capture, Row, Tree } from "./decision-tree.ts";
import type { FoldCells } from "./fold-cells.ts";
import { lowerIf } from "./if.ts";
import { lowerLiteral } from "./literals.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

type Leaf = Tree & { kind: "leaf" };
/** The part that each variable names. */
type Parts = ReadonlyMap<LocalSymbol, Atom>;

/** A clause's bodies as join points, which take the parts that the captures name. */
interface SharedClause {
  readonly captures: readonly Capture[];
  readonly labels: ReadonlyMap<typed.Expression, Local>;
}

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

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return groups;
}

export const noMatch = (fallback: Local | null): Expression =>
  fallback ? make.jump(fallback, []) : make.primitive("unreachable", []);

export class TreeLowering {
  private readonly reader: PathReader;
  private readonly cells: FoldCells | null;
  /** Where to go when no clause matches; null if that cannot happen. */
  private readonly fallback: Local | null;
  private readonly scope: DefinitionScope;
  /** Bodies are lowered last, from a shallow stack, so that matches can nest deeply. */
  private readonly unfinished: (() => void)[];
  private readonly sharedTrees = new Map<Tree, Local>();
  private readonly sharedClauses = new Map<Row, SharedClause>();

  constructor(
    reader: PathReader,
    cells: FoldCells | null,
    fallback: Local | null,
    scope: DefinitionScope,
    unfinished: (() => void)[],
  ) {
    this.unfinished = unfinished;
    this.reader = reader;
    this.cells = cells;
    this.fallback = fallback;
    this.scope = scope;
  }

  lowerRoot(tree: Tree, out: Binding[]): Expression {
    const rows: Row[] = [];
    for (const [node, parents] of countParents(tree)) {
      if (parents > 1 && node.kind !== "fail") this.sharedTrees.set(node, make.local("otherwise"));
      if (node.kind === "leaf") rows.push(node.row);
    }
    const clauses = this.shareClauses(rows);
    if (clauses.length + this.sharedTrees.size === 0) return this.lower(tree, out);
    let result = this.branch(tree, false);
    for (const [node, label] of [...this.sharedTrees].reverse()) {
      const continuation = this.reader.branch((inner) => this.lower(node, inner));
      result = make.just(make.join(label, [], continuation, result));
    }
    for (const { captures, labels } of clauses) {
      for (const [body, label] of labels) {
        const parameters = captures.map(() => make.local());
        const continuation = this.later([], (inner) => {
          captures.forEach((capture, index) =>
            defineCapture(capture, parameters[index], this.cells, inner, this.scope),
          );
          return this.scope.lower(body, inner);
        });
        result = make.just(make.join(label, parameters, continuation, result));
      }
    }
    return result.result;
  }

  /** Rows of one clause share its bodies if they agree on which variables are `@`, and on how each is computed. */
  private shareClauses(rows: readonly Row[]): SharedClause[] {
    const recipesOf = ({ captures }: Row): string =>
      captures
        .map(({ pattern }) =>
          pattern.kind === "folded" ? `${pattern.symbol.name}@${this.cells?.recipeOf(pattern)}` : "",
        )
        .sort()
        .join(" ");
    const groups = [...groupBy(rows, (row) => row.clause).values()].flatMap((ofClause) => [
      ...groupBy(ofClause, recipesOf).values(),
    ]);
    return groups
      .filter((group) => group.length > 1)
      .map((group) => {
        const [{ clause, captures }] = group;
        const labels = new Map(clause.choices.map(({ body }) => [body, make.local("clause")]));
        for (const row of group) this.sharedClauses.set(row, { captures, labels });
        return { captures, labels };
      });
  }

  private branch(tree: Tree, mayWait = true): Block {
    const label = this.sharedTrees.get(tree);
    if (label) return make.just(make.jump(label, []));
    if (!mayWait || tree.kind !== "leaf" || tree.next.kind !== "fail")
      return this.reader.branch((out) => this.lower(tree, out));
    let parts: Parts = new Map();
    const { bindings } = this.reader.branch((out) => {
      parts = this.read(tree, out);
      return make.UNIT;
    });
    return this.later(bindings, (out) => this.lowerLeaf(tree, parts, out));
  }

  private later(bindings: Binding[], fill: (out: Binding[]) => Expression): Block {
    const block: Block = { bindings, result: make.UNIT };
    this.unfinished.push(() => void (block.result = fill(bindings)));
    return block;
  }

  private read({ row }: Leaf, out: Binding[]): Parts {
    return new Map(row.captures.map((capture) => [symbolOf(capture), this.reader.captured(capture, out)]));
  }

  private lower(tree: Tree, out: Binding[]): Expression {
    const { scope, fallback } = this;
    switch (tree.kind) {
      case "fail":
        return noMatch(fallback);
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

  private lowerLeaf({ row, next }: Leaf, parts: Parts, out: Binding[]): Expression {
    const { scope } = this;
    const partOf = (capture: Capture): Atom => parts.get(symbolOf(capture)) ?? make.UNIT;
    for (const capture of row.captures) defineCapture(capture, partOf(capture), this.cells, out, scope);
    const shared = this.sharedClauses.get(row);
    const lowerBody = (body: typed.Expression, into: Binding[]): Expression => {
      const label = shared?.labels.get(body);
      return shared && label ? make.jump(label, shared.captures.map(partOf)) : scope.lower(body, into);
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
