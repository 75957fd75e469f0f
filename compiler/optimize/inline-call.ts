/** For the passes that inline a call which the simplifier would leave, to get at the fold inside. */
import type { Binding, Expression } from "../core/ir.ts";
import * as make from "../core/make.ts";
import { copy } from "../core/traverse.ts";
import type { Context, Unfolding } from "./library.ts";

/** The callee's body, if the expression is a full call of a top-level function that shares it. */
export function unfoldingOf(expression: Expression, { library }: Pick<Context, "library">): Unfolding | null {
  if (expression.kind !== "call" || expression.operands[0].kind !== "global") return null;
  const { arity, unfolding } = library.value(expression.operands[0].id);
  return arity === expression.operands.length - 1 ? unfolding : null;
}

/** Calls a copy of the function instead, which the simplifier then moves to its one use. */
export function inlineCall(call: Expression, out: Binding[], context: Context): Expression {
  const unfolding = unfoldingOf(call, context);
  if (!unfolding || call.kind !== "call") return call;
  context.fuel -= unfolding.facts.size;
  return make.call(make.bind(out, copy(unfolding.body()).result), call.operands.slice(1), call.place);
}
