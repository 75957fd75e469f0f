/** Folds over the characters of a string, which the optimiser reads in place if nothing keeps the list. */
import { call, type Code, code, joined } from "./code.ts";
import { applied, using } from "./control.ts";
import { carried, foldClauses } from "./folds.ts";
import type { Rule, Scope } from "./scope.ts";
import { arrow, arrows, CHAR, isClosed, list, STRING, type Type } from "./types.ts";
import { merge } from "./values.ts";

const CHARS = list(CHAR);

/** Mostly long enough to look ahead in, with a character of two units somewhere. */
export function characters(scope: Scope): Code {
  const filler = scope.choices.pick(['""', '"a😀Z"', '"😀😀0\\n"', '"aa\\u{FFFF}😀"']);
  return code`String.to_list(${joined(scope.choices.shuffled([filler, scope.of(STRING)]), " +++ ")})`;
}

/** A fold written on the spot, or at the top level. */
function walk(type: Type, chars: Code, scope: Scope): Code {
  const isTopLevel = isClosed(type) && scope.choices.chance(35);
  const inner = isTopLevel ? scope.topLevel() : scope;
  const extra = carried(type, inner);
  const result = arrows(extra, type);
  const args = [chars, ...extra.map((argument) => scope.of(argument))];
  const clauses = foldClauses(CHARS, result, inner);
  if (!isTopLevel) return code`(fold(${joined(args)}) { ${clauses} })`;
  const name = scope.draft.name("walk");
  scope.draft.declare([name], code`fold ${name}${scope.annotation(arrow(CHARS, result))}\n    ${clauses}`);
  return applied(name, args, scope);
}

export const textFold: Rule = (type, scope) => {
  if (scope.choices.chance(60)) return walk(type, characters(scope), scope);
  return scope.let(CHARS, characters(scope), (name, inner) => {
    const again = scope.choices.oneOf(
      () => walk(type, name, scope),
      () => walk(type, call("List.drop", "1", name), scope),
      () => using(type, name, CHARS, inner),
    );
    return merge(type, walk(type, name, scope), again, inner);
  });
};
