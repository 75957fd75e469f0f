/**
 * Drops the parameters of a fold, loop or join point that are never read, and those that always hold the
 * value they started with, which is then used in their place.
 */
import type { Block } from "../../core/ir.ts";
import { sameAtom } from "../../core/make.ts";
import { applyRule, entriesOf, rewriteArguments } from "../labels.ts";

export function dropParameters(body: Block): boolean {
  return applyRule(body, (target, out) => {
    if (target.kind !== "recur" && target.kind !== "loop" && target.kind !== "join") return null;
    const entries = target.parameters.length > 0 && entriesOf(target);
    if (!entries) return null;
    const isKept = target.parameters.map((parameter, index) => {
      if (target.kind === "join") return parameter.uses > 0;
      const args = entries.map(({ operands }) => operands[index + 1]);
      const start = target.operands[index];
      const isConstant = args.every((argument) => argument === parameter || sameAtom(argument, start));
      return !isConstant && parameter.uses > args.filter((argument) => argument === parameter).length;
    });
    // A call needs an argument.
    if (target.kind === "recur" && !isKept.includes(true)) isKept[0] = true;
    if (!isKept.includes(false)) return null;

    const kept = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => isKept[index]);
    target.operands.forEach((start, index) => {
      if (!isKept[index]) out.push({ local: target.parameters[index], value: start });
    });
    rewriteArguments(target.body, target.label, kept);
    return { ...target, parameters: kept(target.parameters), operands: kept(target.operands) };
  });
}
