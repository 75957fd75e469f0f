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

const isGuarded = ({ clause }: Row): boolean => clause.choices[0].guard !== null;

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
    let result = this.branch(tree);
    for (const [node, label] of [...this.sharedTrees].reverse()) {
      result = make.just(make.join(label, [], this.blockOf(node), result));
    }
    for (const { captures, labels } of clauses) {
      for (const [body, label] of labels) {
        const parameters = captures.map(() => make.local());
        const bindings: Binding[] = [];
        captures.forEach((capture, index) =>
          defineCapture(capture, parameters[index], this.cells, bindings, this.scope),
        );
        const continuation = this.later(body, captures, bindings);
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

  private branch(tree: Tree): Block {
    const label = this.sharedTrees.get(tree);
    return label ? make.just(make.jump(label, [])) : this.blockOf(tree);
  }

  private blockOf(tree: Tree): Block {
    if (tree.kind !== "leaf" || isGuarded(tree.row) || this.sharedClauses.has(tree.row))
      return this.reader.branch((out) => this.lower(tree, out));
    const { bindings } = this.reader.branch((out) => {
      this.defineCaptures(tree.row, out);
      return make.UNIT;
    });
    return this.later(tree.row.clause.choices[0].body, tree.row.captures, bindings);
  }

  /** A block that goes on with the body. Another row of the clause may define the same variables meanwhile. */
  private later(body: typed.Expression, captures: readonly Capture[], bindings: Binding[]): Block {
    const { scope } = this;
    const variables = captures
      .map(symbolOf)
      .map((symbol) => ({ symbol, variable: scope.variables.get(symbol) }));
    const block: Block = { bindings, result: make.UNIT };
    this.unfinished.push(() => {
      for (const { symbol, variable } of variables) if (variable) scope.variables.set(symbol, variable);
      block.result = scope.lower(body, bindings);
    });
    return block;
  }

  /** Gives the part that each variable names. */
  private defineCaptures({ captures }: Row, out: Binding[]): Map<LocalSymbol, Atom> {
    const parts = captures.map((capture) => this.reader.captured(capture, out));
    captures.forEach((capture, index) => defineCapture(capture, parts[index], this.cells, out, this.scope));
    return new Map(captures.map((capture, index) => [symbolOf(capture), parts[index]]));
  }

  private lower(tree: Tree, out: Binding[]): Expression {
    const { scope, fallback } = this;
    switch (tree.kind) {
      case "fail":
        return noMatch(fallback);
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
    const { choices } = row.clause;
    const parts = this.defineCaptures(row, out);
    const shared = this.sharedClauses.get(row);
    if (!shared && !isGuarded(row)) return this.scope.lower(choices[0].body, out);
    const bodyBlock = (body: typed.Expression): Block => {
      const label = shared?.labels.get(body);
      if (!shared || !label) return this.later(body, row.captures, []);
      return make.just(
        make.jump(
          label,
          shared.captures.map((capture) => parts.get(symbolOf(capture)) ?? make.UNIT),
        ),
      );
    };
    return make.splice(
      out,
      lowerIf(choices, bodyBlock, () => this.branch(next), this.scope),
    );
  }
}
