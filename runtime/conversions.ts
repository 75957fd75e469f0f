// Changes of representation between the number types. An integer wraps into a narrower one, except that
// nat stops at 0 and refuses to overflow. A decimal goes towards zero and saturates, and NaN gives 0.
import { natOverflow } from "./integers.ts";

export const int32ToInt64 = (n: number): bigint => BigInt(n);
export const int32ToBignum = (n: number): bigint => BigInt(n);
export const int32ToNat = (n: number): number => (n > 0 ? n : 0);
export const int32ToFloat = (n: number): number => Math.fround(n);
export const int32ToDouble = (n: number): number => n;

export const natToInt32 = (n: number): number => n | 0;
export const natToInt64 = (n: number): bigint => BigInt(n);
export const natToBignum = (n: number): bigint => BigInt(n);
export const natToFloat = (n: number): number => Math.fround(n);
export const natToDouble = (n: number): number => n;

export const bignumToInt32 = (n: bigint): number => Number(BigInt.asIntN(32, n));
export const bignumToInt64 = (n: bigint): bigint => BigInt.asIntN(64, n);
export const bignumToDouble = (n: bigint): number => Number(n);

export function bignumToNat(n: bigint): number {
  if (n > 9007199254740991n) natOverflow();
  return n > 0n ? Number(n) : 0;
}

export function bignumToFloat(n: bigint): number {
  const nearest = Number(n);
  return roundToFloat(nearest, () => Number(n - BigInt(nearest)));
}

export const int64ToInt32 = (n: bigint): number => bignumToInt32(n);
export const int64ToBignum = (n: bigint): bigint => n;
export const int64ToNat = (n: bigint): number => bignumToNat(n);
export const int64ToFloat = (n: bigint): number => bignumToFloat(n);
export const int64ToDouble = (n: bigint): number => Number(n);

export const doubleToFloat = (x: number): number => Math.fround(x);
export const doubleToInt32 = (x: number): number => Math.max(-2147483648, Math.min(2147483647, x)) | 0;
export const doubleToNat = (x: number): number => (x >= 1 ? Math.min(9007199254740991, Math.floor(x)) : 0);
export const doubleToBignum = (x: number): bigint => (Number.isFinite(x) ? BigInt(Math.trunc(x)) : 0n);

export function doubleToInt64(x: number): bigint {
  if (x >= 2 ** 63) return 9223372036854775807n;
  return x <= -(2 ** 63) ? -9223372036854775808n : doubleToBignum(x);
}

/**
 * The float nearest to an exact value, given the double nearest to it. Rounding twice is wrong only when
 * that double lies halfway between two floats; then the sign of `excess`, exact minus nearest, decides.
 */
export function roundToFloat(nearest: number, excess: () => number): number {
  const nudge = Math.abs(nearest) * Number.EPSILON;
  const below = Math.fround(nearest - nudge);
  const above = Math.fround(nearest + nudge);
  if (!(below < above)) return Math.fround(nearest);
  // The midpoint has at most 25 significant bits, which tells it from its neighbours among the doubles.
  const scale = 2 ** (30 - Math.floor(Math.log2(Math.abs(nearest))));
  const side = Number.isInteger(nearest * scale) ? excess() : 0;
  if (side === 0) return Math.fround(nearest);
  return side < 0 ? below : above;
}
