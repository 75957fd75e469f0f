/** Which code may be dropped, moved, or run again. A primitive that is not listed here counts as real work. */
import type { Expression } from "../core/ir.ts";
import { contains, isDeferred } from "../core/traverse.ts";

const namesOf = (types: readonly string[], operations: readonly string[]): string[] =>
  types.flatMap((type) => operations.map((operation) => type + operation));

const FIXED_SIZE_NUMBERS = ["int32", "int64", "nat", "float", "double"];

/** Engines may differ in the last digit of these. */
export const APPROXIMATE: ReadonlySet<string> = new Set(
  namesOf(["double"], ["Exp", "Log", "Pow", "Sin", "Cos", "Tan", "Asin", "Acos", "Atan", "Atan2"]),
);

/** Primitives that take constant time and compute a plain value from plain values. */
const ARITHMETIC = new Set([
  ...namesOf(FIXED_SIZE_NUMBERS, ["Add", "Subtract", "Multiply", "Divide", "Remainder", "Negate"]),
  ...namesOf(FIXED_SIZE_NUMBERS, ["ToInt32", "ToInt64", "ToBignum", "ToNat", "ToFloat", "ToDouble"]),
  ...namesOf(
    ["int32", "int64"],
    ["And", "Or", "Xor", "Not", "ShiftLeft", "ShiftRight", "ShiftRightUnsigned"],
  ),
  ...namesOf(["double"], ["Sqrt", "Floor", "Ceiling", "Round"]),
  ...APPROXIMATE,
  ...["natPredecessor", "identical", "less", "lessOrEqual", "not", "coerce"],
  ...["stringAppend", "stringUnits", "codePointAt", "offsetPast", "unitAt", "charToString"],
]);

/** The arithmetic whose result can be too large, which throws. */
const MAY_OVERFLOW = new Set(["natAdd", "natMultiply", "int64ToNat", "doubleToNat", "stringAppend"]);

/** Primitives that only put a small value together. */
const CONSTRUCTORS = new Set(["ioPure", "ioBind", "typeKey", "newCache"]);

export const isArithmetic = (name: string): boolean => ARITHMETIC.has(name);

/** Whether the expression itself, leaving aside the blocks inside it, takes constant time and has no effect. */
export function isCheapStep(expression: Expression): boolean {
  switch (expression.kind) {
    case "primitive":
      return ARITHMETIC.has(expression.name) || CONSTRUCTORS.has(expression.name);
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

/**
 * Whether doing the step again costs only constant time. Some cheap steps make a value that remembers work
 * done on it later, which a second one would do anew: a memo, codata, or a string that the engine joins up
 * when it is first read.
 */
export function isRepeatable(step: Expression): boolean {
  if (step.kind === "lazy" || step.kind === "codata") return false;
  return isCheapStep(step) && !(step.kind === "primitive" && step.name === "stringAppend");
}

/** Whether the step may be done though nothing asks for it: it cannot throw, and costs no more than its text. */
export function isHarmless(step: Expression): boolean {
  if (step.kind !== "primitive") return isCheapStep(step);
  return step.name === "listOf" || (isCheapStep(step) && !MAY_OVERFLOW.has(step.name));
}

const WRITES = new Set(["push", "pop", "copyAfter", "remember"]);

/** Only the last passes make these. */
export const isWrite = (expression: Expression): boolean =>
  expression.kind === "fill" || (expression.kind === "primitive" && WRITES.has(expression.name));

/** Coal is pure and total, so only foreign calls and writes are effects. */
export function isPure(expression: Expression, effectful: boolean): boolean {
  if (isWrite(expression)) return false;
  return !effectful || isDeferred(expression) || !contains(expression, (inner) => !isCheapStep(inner));
}
