/** Computes primitives on literals, with the runtime's own functions, so the answer cannot differ. */
import * as conversions from "../../../runtime/conversions.ts";
import * as decimals from "../../../runtime/decimals.ts";
import { natPredecessor } from "../../../runtime/generated-code.ts";
import * as integers from "../../../runtime/integers.ts";
import { stringAppend } from "../../../runtime/strings.ts";
import * as values from "../../../runtime/values.ts";
import type { Atom, Literal, Primitive } from "../../core/ir.ts";
import { literal } from "../../core/make.ts";
import { APPROXIMATE } from "../costs.ts";

type Function = (...args: Primitive[]) => Primitive;

const FOLDABLE = new Map(
  Object.entries({ ...conversions, ...decimals, ...integers, ...values, natPredecessor, stringAppend }),
) as ReadonlyMap<string, unknown> as ReadonlyMap<string, Function>;

/** Repeated doubling could make a literal of any size. */
const LARGEST_BIGINT = 2n ** 256n;
const LONGEST_STRING = 200;

function isSmall(value: Primitive): boolean {
  if (typeof value === "bigint") return -LARGEST_BIGINT < value && value < LARGEST_BIGINT;
  return typeof value !== "string" || value.length <= LONGEST_STRING;
}

export function foldConstants(name: string, operands: readonly Atom[]): Literal | null {
  const compute = FOLDABLE.get(name);
  // The output should not depend on the engine that the compiler ran in.
  if (!compute || APPROXIMATE.has(name) || !operands.every((operand) => operand.kind === "literal"))
    return null;
  try {
    const result = compute(...operands.map(({ value }) => value));
    return isSmall(result) ? literal(result) : null;
  } catch {
    // An overflow is thrown when the program runs, if it gets that far.
    return null;
  }
}
