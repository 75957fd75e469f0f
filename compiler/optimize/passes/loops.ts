/**
 * Makes the calls that a fold has in tail position into jumps. If it has no others it is then a loop;
 * otherwise it holds one. Nothing is left to do after a tail call, so nothing needs the frame.
 */
import type { Block } from "../../core/ir.ts";
import { tailsOf } from "../../core/traverse.ts";
import { jump, just, local, recursion } from "../../core/make.ts";
import { applyRule, isCallTo } from "../labels.ts";

export function makeLoops(body: Block): boolean {
  return applyRule(body, (fold) => {
    if (fold.kind !== "recur") return null;
    const { label, parameters, polymorphic } = fold;
    const tails = tailsOf(fold.body).filter(({ result }) => isCallTo(label, result));
    if (tails.length === 0) return null;
    const isLoop = tails.length === label.uses;
    const loop = isLoop ? label : local(label.name);
    for (const tail of tails)
      if (tail.result.kind === "call") tail.result = jump(loop, tail.result.operands.slice(1));
    if (isLoop) return { ...fold, kind: "loop" };
    const outer = parameters.map(({ name }) => local(name));
    return {
      ...fold,
      parameters: outer,
      body: just(recursion("loop", loop, parameters, outer, fold.body, polymorphic)),
    };
  });
}
