// JavaScript's own operators, from which the instances for the primitive types are written.
import { stringCompare } from "./strings.ts";

type Magnitude = number | bigint;

export const identical = (a: unknown, b: unknown): boolean => a === b;
export const less = (a: Magnitude, b: Magnitude): boolean => a < b;
export const lessOrEqual = (a: Magnitude, b: Magnitude): boolean => a <= b;
export const not = (a: boolean): boolean => !a;

/** A cast between two types that share a representation. */
export const coerce = <T>(value: T): T => value;

export function isPrimitive(value: unknown): boolean {
  const kind = typeof value;
  return kind === "number" || kind === "string" || kind === "bigint" || kind === "boolean";
}

/**
 * Lets a generic export tell which kind of primitive JavaScript gave it. The boundary does not look inside
 * a list that came from Coal, so this is where its elements may turn out not to be primitives.
 */
export function typeOf(value: unknown): string {
  if (isPrimitive(value)) return typeof value;
  throw new TypeError("A generic export can compare or show only a number, a bigint, a string or a boolean");
}

const kindOf = (value: unknown): string => (typeof value === "bigint" ? "number" : typeOf(value));

/**
 * Negative, zero or positive. Numbers and bigints compare by size, with NaN last, and other unlike values by
 * the name of their kind. Written in Coal, it would be copied into each generic export that compares.
 */
export function primitiveCompare<Value extends Magnitude | string>(a: Value, b: Value): number {
  if (kindOf(a) !== kindOf(b)) return stringCompare(kindOf(a), kindOf(b));
  if (typeof a === "string") return stringCompare(a, b as string);
  if (a < b) return -1;
  return b < a ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}
