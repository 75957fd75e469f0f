// JavaScript's own operators, from which the instances for the primitive types are written.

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
