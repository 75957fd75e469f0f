/** Types that still take an argument: `Reader<r>`, `Result<_, e>`, and aliases that come to one of those. */
import type * as ast from "../../syntax/ast.ts";
import { named, openFirstArgument, shapeOf, type Term, type Variable, variablesOf } from "../terms/term.ts";
import { arityOf, finishKind, type KindTerm } from "../terms/kinds.ts";

/** Anywhere else `_` is a type variable like any other. */
export function leavesFirstOpen(
  type: ast.Type & { kind: "named" },
  head: KindTerm,
  needed: KindTerm,
): boolean {
  const first = type.arguments.at(0);
  if (first?.kind !== "variable" || first.name.text !== "_" || first.arguments.length > 0) return false;
  const kind = finishKind(needed);
  const takesOneType = typeof kind !== "string" && kind.parameter === "*" && kind.result === "*";
  return takesOneType && type.arguments.length === arityOf(finishKind(head));
}

/**
 * The type that gives `whole` when it is applied to the variables. There is one if they are its last arguments,
 * in order, or just its first, and occur nowhere else.
 */
export function withoutArguments(whole: Term, missing: readonly Variable[]): Term | null {
  const shape = shapeOf(whole);
  if (shape.kind !== "named") return shape.kind === "invalid" ? shape : null;
  let partial: Term;
  if (missing.every((part, index) => shape.arguments.at(index - missing.length) === part))
    partial = named(shape.id, shape.arguments.slice(0, -missing.length));
  else if (missing.length === 1 && shape.arguments[0] === missing[0]) partial = openFirstArgument(shape);
  else return null;
  const remaining = variablesOf(partial);
  return missing.some((part) => remaining.has(part)) ? null : partial;
}
