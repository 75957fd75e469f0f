/** Compiles clauses to a decision tree, after Maranget, "Compiling pattern matching to good decision trees". */
import type * as typed from "../../check/typed.ts";
import { builtin } from "../../resolve/symbols.ts";
import { primitiveTypeOf } from "../dictionaries.ts";
import type { Atom, Key, Test } from "../ir.ts";
import * as make from "../make.ts";
import { lowerLiteral } from "./literals.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

/** A part of the subject: a field of another part, or the predecessor of a `nat`, whose key is null. */
export interface Path {
  readonly parent: Path | null;
  readonly key: Key | null;
  readonly children: Map<Key | null, Path>;
  /** Its value in the branch being lowered. */
  atom: Atom | null;
}

export const rootPath = (atom: Atom): Path => ({ parent: null, key: null, children: new Map(), atom });

function childPath(parent: Path, key: Key | null): Path {
  let child = parent.children.get(key);
  if (!child) parent.children.set(key, (child = { parent, key, children: new Map(), atom: null }));
  return child;
}

export interface Part {
  readonly path: Path;
  readonly pattern: typed.Pattern;
}

/** A variable that a pattern binds. With `rest`, it is the record at the path less the matched labels. */
export interface Capture {
  readonly path: Path;
  readonly pattern: typed.Pattern & { kind: "variable" | "as" | "folded" };
  readonly rest: { readonly without: readonly string[]; readonly labels: readonly string[] | null } | null;
}

export interface Row {
  readonly clause: typed.Clause;
  /** The parts that may fail to match, leftmost first. */
  readonly pending: readonly Part[];
  readonly captures: readonly Capture[];
}

export type Tree =
  | { readonly kind: "fail" }
  /** `next` is for when no guard holds. */
  | { readonly kind: "leaf"; readonly row: Row; readonly next: Tree }
  | {
      readonly kind: "switch";
      readonly path: Path;
      readonly cases: readonly { readonly tests: readonly Test[]; readonly tree: Tree }[];
      readonly otherwise: Tree | null;
    }
  /** An integer pattern at a type that needs its `Comparable` dictionary. */
  | {
      readonly kind: "compare";
      readonly path: Path;
      readonly pattern: LiteralPattern;
      readonly yes: Tree;
      readonly no: Tree;
    };

type LiteralPattern = typed.Pattern & { kind: "literal" };

const FAIL: Tree = { kind: "fail" };
const ZERO = make.literal(0);
const MAX_DEPTH = 300;

/** Moves what cannot fail from the parts to the captures, in front of the row's own. */
export function expand(parts: readonly Part[], row: Row): Row {
  const pending: Part[] = [];
  const captures = [...row.captures];
  const add = (path: Path, pattern: typed.Pattern): void => {
    switch (pattern.kind) {
      case "wildcard":
        return;
      case "variable":
      case "folded":
      case "as":
        captures.push({ path, pattern, rest: null });
        if (pattern.kind === "as") add(path, pattern.pattern);
        return;
      case "tuple":
        pattern.items.forEach((item, index) => add(childPath(path, index), item));
        return;
      case "record": {
        for (const { label, value } of pattern.fields) add(childPath(path, label), value);
        if (pattern.rest?.value.kind !== "variable") return;
        const without = pattern.fields.map(({ label }) => label);
        captures.push({ path, pattern: pattern.rest.value, rest: { without, labels: pattern.rest.labels } });
        return;
      }
      case "constructor":
        if (pattern.of.type.constructors.length > 1) break;
        pattern.arguments.forEach((argument, index) => add(childPath(path, `_${index}`), argument));
        return;
      case "list":
        if (pattern.items.length > 0 || !pattern.rest) break;
        add(path, pattern.rest);
        return;
      case "literal":
        if (pattern.literal.kind === "unit") return;
    }
    pending.push({ path, pattern });
  };
  for (const { path, pattern } of parts) add(path, pattern);
  return { clause: row.clause, pending: [...pending, ...row.pending], captures };
}

/** What is left to match once the pattern's constructor has been found at the path. */
export function fieldsOf(pattern: typed.Pattern, path: Path): Part[] {
  const part = (key: Key | null, inner: typed.Pattern): Part => ({
    path: childPath(path, key),
    pattern: inner,
  });
  if (pattern.kind === "constructor")
    return pattern.arguments.map((argument, index) =>
      part(isSuccessor(pattern) ? null : `_${index}`, argument),
    );
  if (pattern.kind !== "list" || pattern.items.length === 0) return [];
  return [part("head", pattern.items[0]), part("tail", { ...pattern, items: pattern.items.slice(1) })];
}

/** What a refutable pattern asks of the outermost layer of a value, and then of its fields. */
interface Head {
  /** `successor` is any `nat` but zero. */
  readonly test: Test | "successor";
  readonly parts: readonly Part[];
}

export class TreeBuilder {
  private readonly scope: DefinitionScope;
  private readonly built = new Map<string, Tree>();
  private readonly numbers = new Map<object, number>();
  private budget: number;

  constructor(scope: DefinitionScope, budget: number) {
    this.scope = scope;
    this.budget = budget;
  }

  /** Null if the tree would be larger than the budget, or too deep. */
  tryBuild(rows: readonly Row[]): Tree | null {
    const tree = this.build(rows, 0);
    return this.budget < 0 ? null : tree;
  }

  /** The same rows give the same tree, which is then shared. */
  private build(given: readonly Row[], depth: number): Tree {
    if (given.length === 0 || this.budget < 0) return FAIL;
    const last = given.findIndex((row) => row.pending.length === 0 && !mayFail(row));
    const rows = last < 0 ? given : given.slice(0, last + 1);
    const numbers = (parts: readonly Part[]): string =>
      parts.map(({ pattern }) => this.numberOf(pattern)).join();
    const key = rows
      .map((row) => `${this.numberOf(row.clause)} ${numbers(row.pending)} ${numbers(row.captures)}`)
      .join(";");
    const tree = this.built.get(key) ?? this.buildAnew(rows, depth);
    this.built.set(key, tree);
    return tree;
  }

  private numberOf(part: object): number {
    if (!this.numbers.has(part)) this.numbers.set(part, this.numbers.size);
    return this.numbers.get(part) as number;
  }

  private buildAnew(rows: readonly Row[], depth: number): Tree {
    if (depth > MAX_DEPTH) this.budget = -1;
    if (--this.budget < 0) return FAIL;
    const [first] = rows;
    if (first.pending.length === 0) {
      const untried = mayFail(first) ? rows.filter((row) => !bindsAlike(row, first)) : [];
      return { kind: "leaf", row: first, next: this.build(untried, depth + 1) };
    }
    const { path } = first.pending[0];
    const split = rows.flatMap((row) => splitAlternatives(row, path));
    const pattern = patternAt(split[0], path);
    if (!pattern) return this.build(split, depth);
    if (pattern.kind === "literal" && !this.literalTest(pattern)) {
      const yes = this.build([without(split[0], path), ...split.slice(1)], depth + 1);
      return { kind: "compare", path, pattern, yes, no: this.build(split.slice(1), depth + 1) };
    }
    return this.buildSwitch(split, path, depth + 1);
  }

  private buildSwitch(rows: readonly Row[], path: Path, depth: number): Tree {
    const patterns = rows.map((row) => patternAt(row, path));
    const hasSuccessor = patterns.some((pattern) => pattern && isSuccessor(pattern));
    const heads = patterns.map((pattern) => pattern && this.headOf(pattern, path, hasSuccessor));
    const tests: Test[] = hasSuccessor ? [ZERO] : [];
    for (const head of heads) {
      const test = head?.test;
      if (test && test !== "successor" && !tests.some((seen) => make.sameTest(seen, test))) tests.push(test);
    }
    const rowsWhere = (accepts: (test: Head["test"]) => boolean): Row[] => {
      const accepted: Row[] = [];
      rows.forEach((row, index) => {
        const head = heads[index];
        if (!head) accepted.push(row);
        else if (accepts(head.test)) accepted.push(expand(head.parts, without(row, path)));
      });
      return accepted;
    };

    const branches = new Map<Tree, Test[]>();
    for (const test of tests) {
      const tree = this.build(
        rowsWhere((other) => other !== "successor" && make.sameTest(other, test)),
        depth,
      );
      branches.set(tree, [...(branches.get(tree) ?? []), test]);
    }
    const trees = [...branches].map(([tree, leading]) => ({ tests: leading, tree }));
    const otherwise = isComplete(tests)
      ? null
      : this.build(
          rowsWhere((test) => test === "successor"),
          depth,
        );
    return { kind: "switch", path, cases: trees, otherwise };
  }

  private literalTest(pattern: LiteralPattern): Test | null {
    const { literal, comparable } = pattern;
    if (literal.kind === "integer" && pattern.isNat) return make.literal(Number(literal.magnitude));
    if (comparable && !primitiveTypeOf(dictionaryOf(comparable, this.scope))) return null;
    const value = lowerLiteral(literal, [], this.scope);
    return value.kind === "literal" ? value : null;
  }

  private headOf(pattern: typed.Pattern, path: Path, hasSuccessor: boolean): Head | null {
    const parts = fieldsOf(pattern, path);
    if (pattern.kind === "constructor") {
      if (isSuccessor(pattern)) return { test: "successor", parts };
      return { test: pattern.of.type.id === builtin("nat") ? ZERO : make.constant(pattern.of), parts };
    }
    if (pattern.kind === "list")
      return { test: pattern.items.length === 0 ? make.NIL : make.constant(make.CONS.of), parts };
    if (pattern.kind !== "literal") return null;
    const { literal } = pattern;
    if (hasSuccessor && literal.kind === "integer" && literal.magnitude > 0n) {
      const predecessor = { ...pattern, literal: { ...literal, magnitude: literal.magnitude - 1n } };
      return { test: "successor", parts: [{ path: childPath(path, null), pattern: predecessor }] };
    }
    const test = this.literalTest(pattern);
    return test && { test, parts };
  }
}

export const mayFail = ({ clause }: Row): boolean => clause.choices.every(({ guard }) => guard !== null);

/** Rows that differ only in the sides of `or`s that bind nothing get the same answer from their guards. */
function bindsAlike(row: Row, other: Row): boolean {
  if (row.clause !== other.clause || row.captures.length !== other.captures.length) return false;
  const bound = new Set(other.captures.map(({ pattern }) => pattern));
  return row.captures.every(({ pattern }) => bound.has(pattern));
}

export function isSuccessor(pattern: typed.Pattern): boolean {
  return (
    pattern.kind === "constructor" && pattern.of.type.id === builtin("nat") && pattern.arguments.length === 1
  );
}

function isComplete(tests: readonly Test[]): boolean {
  const [first] = tests;
  if (first.kind === "constant") return tests.length === first.of.type.constructors.length;
  return typeof first.value === "boolean" && tests.length === 2;
}

const patternAt = (row: Row, path: Path): typed.Pattern | null =>
  row.pending.find((part) => part.path === path)?.pattern ?? null;

const without = ({ clause, pending, captures }: Row, path: Path): Row => ({
  clause,
  pending: pending.filter((part) => part.path !== path),
  captures,
});

export function splitAlternatives(row: Row, path: Path): Row[] {
  const pattern = patternAt(row, path);
  if (pattern?.kind !== "or") return [row];
  const rest = without(row, path);
  return pattern.alternatives.flatMap((alternative) =>
    splitAlternatives(expand([{ path, pattern: alternative }], rest), path),
  );
}
