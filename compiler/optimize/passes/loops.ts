/** Makes a fold's calls in tail position into jumps. Nothing is left to do after one, so nothing needs the frame. */
import type { Block, Local, Recursion } from "../../core/ir.ts";
import { jump, just, local, recursion } from "../../core/make.ts";
import { rewrite, tailsOf } from "../../core/traverse.ts";
import { isCallTo, isUsedOnlyBy } from "../labels.ts";

export const tailCallsOf = ({ label, body }: Recursion): Block[] =>
  tailsOf(body).filter(({ result }) => isCallTo(label, result));

export function jumpInstead(tailCalls: readonly Block[], label: Local): void {
  for (const tail of tailCalls)
    if (tail.result.kind === "call") tail.result = jump(label, tail.result.operands.slice(1));
}

/** A fold with no other calls is a loop. */
export function makeLoops(body: Block): boolean {
  return rewrite(body, (fold) => {
    if (fold.kind !== "recur") return fold;
    const tailCalls = tailCallsOf(fold);
    if (
      !isUsedOnlyBy(
        fold,
        tailCalls.map(({ result }) => result),
      )
    )
      return fold;
    jumpInstead(tailCalls, fold.label);
    return { ...fold, kind: "loop" };
  });
}

/** A fold that has to stay recursive holds a loop. */
export function loopWithinFolds(body: Block): boolean {
  return rewrite(body, (fold) => {
    const tailCalls = fold.kind === "recur" ? tailCallsOf(fold) : [];
    if (fold.kind !== "recur" || tailCalls.length === 0) return fold;
    const loop = local(fold.label.name);
    const outer = fold.parameters.map(({ name }) => local(name));
    jumpInstead(tailCalls, loop);
    return {
      ...fold,
      parameters: outer,
      body: just(recursion("loop", loop, fold.parameters, outer, fold.body, fold.polymorphic)),
    };
  });
}
