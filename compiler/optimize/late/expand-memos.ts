/** The `@` variables that still need a memo get a box, which holds `unset` until the first force. */
import type { Atom, Block } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { rewrite, visit } from "../../core/traverse.ts";

export function expandMemos(body: Block): void {
  const calls = new Map<Atom, readonly Atom[]>();
  visit(
    body,
    (expression, local) =>
      void (expression.kind === "lazy" && local && calls.set(local, expression.operands)),
  );
  rewrite(body, (expression, out) => {
    if (expression.kind === "lazy") return make.primitive("newMemo", []);
    if (expression.kind !== "force") return expression;
    const [box] = expression.operands;
    const [callee, ...args] = calls.get(box) ?? [];
    const held = make.bind(out, make.select(box, "value"));
    const compute = make.block((inner) => make.fill(box, "value", make.bind(inner, make.call(callee, args))));
    return make.ifElse(make.bind(out, make.primitive("isUnset", [held])), compute, make.just(held));
  });
}
