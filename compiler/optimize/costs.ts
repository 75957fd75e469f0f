/** Which code may be dropped, moved, or run again. */
import type { Expression } from "../core/ir.ts";
import { contains, isDeferred } from "../core/traverse.ts";

/** Primitives that take constant time and compute a plain value from plain values. */
const ARITHMETIC =
  /^((int32|int64|nat|float|double)[A-Z]\w+|identical|less|lessOrEqual|not|coerce|stringAppend|stringUnits|codePointAt|unitAt|charToString)$/;

export const isArithmetic = (name: string): boolean => ARITHMETIC.test(name);

/** Whether the expression itself, leaving aside the blocks inside it, takes constant time and has no effect. */
export function isCheapStep(expression: Expression): boolean {
  switch (expression.kind) {
    case "primitive":
      return isArithmetic(expression.name) || expression.name === "ioPure" || expression.name === "ioBind";
    case "call":
    case "force":
    case "observe":
    case "resume":
    case "fill":
    case "recur":
    case "loop":
      return false;
    default:
      return true;
  }
}

const WRITES = new Set(["push", "pop", "copyAfter"]);

/** Coal is pure and total, so only foreign calls, and the writes of the last passes, are effects. */
export function isPure(expression: Expression, effectful: boolean): boolean {
  if (expression.kind === "fill" || (expression.kind === "primitive" && WRITES.has(expression.name)))
    return false;
  return !effectful || isDeferred(expression) || !contains(expression, (inner) => !isCheapStep(inner));
}
