import type * as typed from "../../check/typed.ts";
import type { Binding, Block } from "../ir.ts";
import { bind, ifElse, join, jump, just, local } from "../make.ts";
import type { DefinitionScope } from "./scope.ts";

/** A longer chain is cut in halves, joined by a jump, so that its depth is logarithmic. */
const LONGEST_NESTED_CHAIN = 32;

/** Lowers `else if`s and guards: the body of the first choice whose guard holds or is null. */
export function lowerIf(
  choices: typed.Clause["choices"],
  bodyBlock: (body: typed.Expression) => Block,
  otherwise: () => Block,
  scope: DefinitionScope,
): Block {
  const chain = (from: number, to: number, last: () => Block): Block => {
    if (from === to) return last();
    if (to - from > LONGEST_NESTED_CHAIN) {
      const middle = (from + to) >> 1;
      const label = local("otherwise");
      const early = chain(from, middle, () => just(jump(label, [])));
      return just(join(label, [], chain(middle, to, last), early));
    }
    const { guard, body } = choices[from];
    if (!guard) return bodyBlock(body);
    const bindings: Binding[] = [];
    const holds = bind(bindings, scope.lower(guard, bindings));
    return { bindings, result: ifElse(holds, bodyBlock(body), chain(from + 1, to, last)) };
  };
  return chain(0, choices.length, otherwise);
}
