/** Takes apart a single row whose decision tree would be too large or too deep. */
import type * as typed from "../../check/typed.ts";
import type { LocalSymbol } from "../../resolve/symbols.ts";
import { expand, fieldsOf, type Part, type Row } from "./decision-tree.ts";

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
