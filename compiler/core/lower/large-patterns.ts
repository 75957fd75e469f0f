/** Takes apart a single row that has several ways to bind, or whose decision tree would be too large or too deep. */
import type * as typed from "../../check/typed.ts";
import { MAX_WAYS_TO_BIND } from "../../diagnostics/limits.ts";
import type { LocalSymbol } from "../../resolve/symbols.ts";
import { expand, fieldsOf, mayFail, type Part, type Row } from "./decision-tree.ts";

function patternsIn(pattern: typed.Pattern): readonly typed.Pattern[] {
  switch (pattern.kind) {
    case "as":
      return [pattern.pattern];
    case "or":
      return pattern.alternatives;
    case "constructor":
      return pattern.arguments;
    case "tuple":
      return pattern.items;
    case "list":
      return pattern.rest ? [...pattern.items, pattern.rest] : pattern.items;
    case "record":
      return [...pattern.fields, ...(pattern.rest ? [pattern.rest] : [])].map(({ value }) => value);
    default:
      return [];
  }
}

export function symbolsOf(pattern: typed.Pattern): LocalSymbol[] {
  if (pattern.kind === "or") return symbolsOf(pattern.alternatives[0]);
  const inner = patternsIn(pattern).flatMap(symbolsOf);
  return "symbol" in pattern ? [pattern.symbol, ...inner] : inner;
}

const isBindingChoice = (pattern: typed.Pattern): boolean =>
  pattern.kind === "or" && symbolsOf(pattern).length > 0;

/** In how many ways the patterns can bind their variables. A guard is tried with each, so each needs code. */
export function waysToBind(patterns: readonly typed.Pattern[]): number {
  let product = 1;
  for (const pattern of patterns) {
    const inner = patternsIn(pattern);
    product *= isBindingChoice(pattern)
      ? inner.reduce((sum, side) => sum + waysToBind([side]), 0)
      : waysToBind(inner);
  }
  return product;
}

/** A copy with other patterns in the places that `patternsIn` lists. */
function withInner(pattern: typed.Pattern, inner: readonly typed.Pattern[]): typed.Pattern {
  const last = inner[inner.length - 1];
  switch (pattern.kind) {
    case "as":
      return { ...pattern, pattern: last };
    case "constructor":
      return { ...pattern, arguments: inner };
    case "tuple":
      return { ...pattern, items: inner };
    case "list":
      return { ...pattern, items: inner.slice(0, pattern.items.length), rest: pattern.rest && last };
    case "record": {
      const fields = pattern.fields.map((field, index) => ({ ...field, value: inner[index] }));
      return { ...pattern, fields, rest: pattern.rest && { ...pattern.rest, value: last } };
    }
    default:
      return pattern;
  }
}

/** The patterns with each choice of sides for the `or`s that bind. The leftmost `or` changes its side last. */
function choicesOfSides(patterns: readonly typed.Pattern[]): typed.Pattern[][] {
  let choices: typed.Pattern[][] = [[]];
  for (const pattern of patterns) {
    const sides = sidesOf(pattern);
    choices = choices.flatMap((earlier) => sides.map((side) => [...earlier, side]));
  }
  return choices;
}

function sidesOf(pattern: typed.Pattern): typed.Pattern[] {
  if (isBindingChoice(pattern)) return patternsIn(pattern).flatMap(sidesOf);
  if (waysToBind([pattern]) === 1) return [pattern];
  return choicesOfSides(patternsIn(pattern)).map((inner) => withInner(pattern, inner));
}

/**
 * A row for each way of binding that the guards are tried with. Left to the tree, their order would follow that of
 * its tests, which other clauses have a say in.
 */
export function waysToTry(row: Row): Row[] {
  const patterns = row.pending.map(({ pattern }) => pattern);
  const count = mayFail(row) ? waysToBind(patterns) : 1;
  if (count === 1 || count > MAX_WAYS_TO_BIND) return [row];
  return choicesOfSides(patterns).map((sides) => {
    const parts = row.pending.map(({ path }, index) => ({ path, pattern: sides[index] }));
    return expand(parts, { ...row, pending: [] });
  });
}

/** What the pattern asks of a value, leaving aside its fields. */
function outermost(pattern: typed.Pattern): typed.Pattern {
  const any: typed.Pattern = { kind: "wildcard", span: pattern.span };
  if (pattern.kind === "constructor") return { ...pattern, arguments: pattern.arguments.map(() => any) };
  return pattern.kind === "list" && pattern.items.length > 0
    ? { ...pattern, items: [any], rest: any }
    : pattern;
}

/**
 * The `checks` bind nothing, and each may be made once those before it have held. The `rest` has the row's variables,
 * and the `or`s that bind some.
 */
export function separateChecks(row: Row): { checks: Part[]; rest: Row } {
  const checks: Part[] = [];
  const choices: Part[] = [];
  let rest = row;
  while (rest.pending.length > 0) {
    const [{ path, pattern }, ...pending] = rest.pending;
    if (isBindingChoice(pattern)) choices.push({ path, pattern });
    else checks.push({ path, pattern: outermost(pattern) });
    rest = expand(fieldsOf(pattern, path), { ...rest, pending });
  }
  return { checks, rest: { ...rest, pending: choices } };
}

/** Two rows, which give whether all the checks hold. */
export function rowsTesting(checks: readonly Part[], { span }: typed.Clause): Row[] {
  const giving = (value: boolean, pending: readonly Part[]): Row => {
    const body: typed.Expression = { kind: "literal", span, literal: { kind: "bool", value } };
    return { clause: { span, patterns: [], choices: [{ guard: null, body }] }, pending, captures: [] };
  };
  return [giving(true, checks), giving(false, [])];
}
