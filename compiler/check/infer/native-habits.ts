/** Mismatches that come of code written for the later native compiler, whose `Result` and `%` have other types. */
import * as messages from "../../diagnostics/catalogue/native.ts";
import { builtin } from "../../resolve/symbols.ts";
import { isSomeNumber, showTerm } from "../terms/print.ts";
import { isNamed, named, RESULT, shapeOf, string, type Term } from "../terms/term.ts";
import type { Clash } from "../terms/unify.ts";
import { NUMERIC } from "../traits/goal.ts";
import { outlineOf } from "../traits/heads.ts";
import { methodKey } from "../traits/methods.ts";
import type { Inference } from "./inference.ts";

const REMAINDER = methodKey(builtin("Modulo"), "%");
const LITERALS = ["from_int32", "from_int64", "from_bignum"].map((name) => methodKey(NUMERIC, name));

export function hintForNativeHabit(
  inference: Inference,
  clash: Clash,
  expected: Term,
  found: Term,
): string | null {
  const written = [expected, found, ...inference.reader.results];
  const swapped = written.find((result) => isBackToFront(result, clash));
  if (swapped !== undefined) return messages.resultOrder(showTerm(swapped), showTerm(turnRound(swapped)));
  return expectsOptionalRemainder(inference, clash) ? messages.plainRemainder : null;
}

function argumentsOf(result: Term): readonly Term[] {
  const shape = shapeOf(result);
  return shape.kind === "named" && shape.id === RESULT ? shape.arguments : [];
}

const turnRound = (result: Term): Term => named(RESULT, argumentsOf(result).toReversed());

/** Whether the clash is between the two arguments of a `Result`, and its second could well be the value. */
function isBackToFront(result: Term, { expected, found }: Clash): boolean {
  const parts = argumentsOf(result);
  if (parts.length !== 2 || isNamed(parts[1], string.id)) return false;
  const [first, second] = parts;
  return (
    (resembles(first, expected) && resembles(second, found)) ||
    (resembles(first, found) && resembles(second, expected))
  );
}

function resembles(written: Term, other: Term): boolean {
  if (isSomeNumber(other)) return isNumber(written);
  const [left, right] = [shapeOf(written), shapeOf(other)];
  if (left.kind === "variable") return left === right;
  return outlineOf(left) === outlineOf(right);
}

const numberTypes = ["int32", "int64", "bignum", "nat", "float", "double"].map(builtin);

const isNumber = (term: Term): boolean => isSomeNumber(term) || numberTypes.some((id) => isNamed(term, id));

/** Whether a number meets an `Option`, and the last operator before that was `%`. */
function expectsOptionalRemainder(inference: Inference, { expected, found }: Clash): boolean {
  const sides = [expected, found];
  if (!sides.some(isNumber) || !sides.some((side) => isNamed(side, builtin("Option")))) return false;
  const last = inference.body.uses.findLast((use) => use.kind === "method" && !LITERALS.includes(use.key));
  return last?.kind === "method" && last.key === REMAINDER;
}
