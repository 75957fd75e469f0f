// JavaScript's own operators, from which the instances for the primitive types are written.

type Magnitude = number | bigint;

export const identical = (a: unknown, b: unknown): boolean => a === b;
export const less = (a: Magnitude, b: Magnitude): boolean => a < b;
export const lessOrEqual = (a: Magnitude, b: Magnitude): boolean => a <= b;
export const not = (a: boolean): boolean => !a;

/** A cast between two types that share a representation. */
export const coerce = <T>(value: T): T => value;

/** Lets a generic export tell which kind of primitive JavaScript gave it. */
export const typeOf = (value: unknown): string => typeof value;
