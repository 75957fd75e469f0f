// The checks of the primitive types. Each is a bare function, so a bundle holds only those that it calls.
import { mismatch, type Where } from "./refusals.ts";

/** Gives Coal's form of a JavaScript value, or throws. */
export type Check = (value: unknown, where: Where) => unknown;

export const checkAny: Check = (value) => value;

export const checkBool: Check = (value, where) =>
  typeof value === "boolean" ? value : mismatch(where, "a bool (true or false)", value);

export const checkString: Check = (value, where) =>
  typeof value === "string" ? value : mismatch(where, "a string", value);

/** JSON writes `undefined` in an array as `null`. */
export const checkUnit: Check = (value, where) =>
  value === undefined || value === null ? undefined : mismatch(where, "a unit (undefined)", value);

/** A unit as a last parameter or a result, where JavaScript's custom is to ignore whatever is there. */
export const checkIgnored: Check = () => undefined;

export const checkVoid: Check = (value, where) => mismatch(where, "a void (a type with no values)", value);

export const checkInt32: Check = (value, where) =>
  typeof value === "number" && (value | 0) === value
    ? value | 0
    : mismatch(where, "an int32 (a whole number from -2^31 to 2^31 - 1)", value);

export const checkNat: Check = (value, where) =>
  Number.isSafeInteger(value) && (value as number) >= 0
    ? value || 0
    : mismatch(where, "a nat (a whole number from 0 to 2^53 - 1)", value);

export const checkFloat: Check = (value, where) =>
  typeof value === "number" ? Math.fround(value) : mismatch(where, "a float (a number)", value);

export const checkDouble: Check = (value, where) =>
  typeof value === "number" ? value : mismatch(where, "a double (a number)", value);

export const checkInt64: Check = (value, where) =>
  (typeof value === "bigint" && BigInt.asIntN(64, value) === value) || Number.isSafeInteger(value)
    ? BigInt(value as number)
    : mismatch(where, "an int64 (a bigint from -2^63 to 2^63 - 1, or a safe integer)", value);

export const checkBignum: Check = (value, where) =>
  typeof value === "bigint" || Number.isSafeInteger(value)
    ? BigInt(value as number)
    : mismatch(where, "a bignum (a bigint, or a safe integer)", value);

export const checkChar: Check = (value, where) =>
  typeof value === "string" && /^\P{Surrogate}$/u.test(value)
    ? value.codePointAt(0)
    : mismatch(where, "a char (a string of one code point)", value);

// The tests of an export's shortcut. Coal's integers have no -0, so these leave it to the checks, which make it 0.
export const isNumber = (value: unknown): value is number => typeof value === "number";
export const isInt32 = (value: unknown): boolean => isNumber(value) && Object.is(value | 0, value);
export const isNat = (value: unknown): boolean =>
  Number.isSafeInteger(value) && ((value as number) > 0 || Object.is(value, 0));
