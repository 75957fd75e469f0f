import type * as typed from "../../check/typed.ts";
import type { Binding, Expression } from "../ir.ts";
import { bind, block, ifElse, join, jump, local } from "../make.ts";
import type { DefinitionScope } from "./scope.ts";

/** A longer chain is cut in halves, joined by a jump, so that its depth is logarithmic. */
const LONGEST_NESTED_CHAIN = 32;

/** Lowers `else if`s and guards: the body of the first choice whose guard holds or is null. */
export function lowerIf(
  choices: typed.Clause["choices"],
  lowerBody: (body: typed.Expression, out: Binding[]) => Expression,
  otherwise: (out: Binding[]) => Expression,
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const chain = (from: number, to: number, last: typeof otherwise, into: Binding[]): Expression => {
    if (from === to) return last(into);
    if (to - from > LONGEST_NESTED_CHAIN) {
      const middle = (from + to) >> 1;
      const label = local("otherwise");
      const early = block((inner) => chain(from, middle, () => jump(label, []), inner));
      return join(
        label,
        [],
        block((inner) => chain(middle, to, last, inner)),
        early,
      );
    }
    const { guard, body } = choices[from];
    if (!guard) return lowerBody(body, into);
    return ifElse(
      bind(into, scope.lower(guard, into)),
      block((inner) => lowerBody(body, inner)),
      block((inner) => chain(from + 1, to, last, inner)),
    );
  };
  return chain(0, choices.length, otherwise, out);
}
