/** Matches values against patterns, one clause after another. */
import { isNamed } from "../../../compiler/check/terms/term.ts";
import type { Clause, Pattern } from "../../../compiler/check/typed.ts";
import { evaluate } from "./expressions.ts";
import { valueOfLiteral } from "./literals.ts";
import type { OracleScope } from "./scope.ts";
import { apply, type Data, type Fields, Lazy, type List, NAT, tagOf } from "./values.ts";

/** Gives the result of a fold on the part at `path`. With no fold named, it is the one being run. */
type Folder = (fold: unknown, part: unknown, path: string) => Lazy;

/** All the clauses share what each fold makes of each part. */
function folder(self: unknown): Folder {
  const results: { fold: unknown; path: string; result: Lazy }[] = [];
  return (named, part, path) => {
    const fold = named ?? self;
    const known = results.find((earlier) => earlier.fold === fold && earlier.path === path);
    if (known) return known.result;
    const result = new Lazy(() => apply(fold, part));
    results.push({ fold, path, result });
    return result;
  };
}

/** `self` is the fold whose clauses these are, if they are a fold's. */
export function runClauses(
  clauses: readonly Clause[],
  subjects: readonly unknown[],
  scope: OracleScope,
  self: unknown = null,
): unknown {
  const fold = folder(self);
  for (const { patterns, choices } of clauses) {
    const parts = patterns.map((pattern, index): Part => [pattern, subjects[index], ""]);
    for (const inner of matchAll(parts, scope, fold)) {
      const chosen = choices.find(({ guard }) => guard === null || evaluate(guard, inner));
      if (chosen) return evaluate(chosen.body, inner);
    }
  }
  throw new Error("no clause matches");
}

export function destructure(pattern: Pattern, value: unknown, scope: OracleScope): OracleScope {
  const inner = match([pattern, value, ""], scope, folder(null)).at(0);
  if (!inner) throw new Error("a pattern that must match does not");
  return inner;
}

/** The path says where the value lies in the subject. */
type Part = readonly [pattern: Pattern, value: unknown, path: string];

function matchAll(parts: readonly Part[], scope: OracleScope, fold: Folder): OracleScope[] {
  let ways = [scope];
  for (const part of parts) ways = ways.flatMap((inner) => match(part, inner, fold));
  return ways;
}

/** A scope with the pattern's variables for each way that the value matches. A guard is tried on each in turn. */
function match([pattern, value, path]: Part, scope: OracleScope, fold: Folder): OracleScope[] {
  scope.oracle.meter.spend(1);
  switch (pattern.kind) {
    case "wildcard":
      return [scope];
    case "variable":
      return [scope.with(pattern.symbol, () => value)];
    case "as":
      return match([pattern.pattern, value, path], scope, fold).map((inner) =>
        inner.with(pattern.symbol, () => value),
      );
    case "folded": {
      const result = fold(pattern.fold && evaluate(pattern.fold, scope), value, path);
      return [scope.with(pattern.symbol, () => result.force())];
    }
    case "or":
      // A side that binds nothing gives the same scope again.
      return [...new Set(pattern.alternatives.flatMap((side) => match([side, value, path], scope, fold)))];
    case "literal":
      return isLiteral(pattern, value, scope) ? [scope] : [];
    default: {
      const parts = partsOf(pattern, value, path, scope);
      return parts ? matchAll(parts, scope, fold) : [];
    }
  }
}

function isLiteral(
  { literal, comparable }: Pattern & { kind: "literal" },
  value: unknown,
  scope: OracleScope,
): boolean {
  if (!comparable || literal.kind !== "integer") return value === valueOfLiteral(literal, scope);
  // Written for `nat`, it stands for `Zero` and `Succ`. In generic code it asks the instances, at any type.
  if (isNamed(comparable.type, NAT) && !literal.negative) return value === Number(literal.magnitude);
  return apply(scope.method(comparable, "=="), value, valueOfLiteral(literal, scope)) as boolean;
}

/** What the patterns inside have to match, or null if the value has another outline. */
function partsOf(
  pattern: Pattern & { kind: "constructor" | "tuple" | "list" | "record" },
  value: unknown,
  path: string,
  scope: OracleScope,
): Part[] | null {
  const field = (inner: Pattern, key: string | number): Part => [
    inner,
    (value as Fields)[key],
    `${path}.${key}`,
  ];
  switch (pattern.kind) {
    case "tuple":
      return pattern.items.map(field);
    case "constructor": {
      const tag = tagOf(pattern.of);
      if (pattern.of.type.id !== NAT)
        return (value as Data).tag === tag
          ? pattern.arguments.map((inner, index) => field(inner, `_${index}`))
          : null;
      if (tag === "Zero") return value === 0 ? [] : null;
      return value === 0 ? null : [[pattern.arguments[0], (value as number) - 1, `${path}-1`]];
    }
    case "record": {
      const parts = pattern.fields.map(({ label, value: inner }) => field(inner, label));
      if (!pattern.rest) return parts;
      const labels = pattern.fields.map(({ label }) => label);
      const others = Object.entries(value as Fields).filter(([label]) => !labels.includes(label));
      return [...parts, [pattern.rest.value, Object.fromEntries(others), path]];
    }
    case "list": {
      const { nil } = scope.oracle.runtime;
      const parts: Part[] = [];
      let rest = value as List;
      let restPath = path;
      for (const item of pattern.items) {
        if (rest === nil) return null;
        parts.push([item, rest.head, `${restPath}.head`]);
        rest = rest.tail;
        restPath += ".tail";
      }
      if (pattern.rest) return [...parts, [pattern.rest, rest, restPath]];
      return rest === nil ? parts : null;
    }
  }
}
