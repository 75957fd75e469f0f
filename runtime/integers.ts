// Integer arithmetic, which is the machine's and so cannot be written in Coal.
// Dividing by zero gives a quotient of 0, and leaves the whole dividend as the remainder.

export const int32Add = (a: number, b: number): number => (a + b) | 0;
export const int32Subtract = (a: number, b: number): number => (a - b) | 0;
export const int32Multiply = (a: number, b: number): number => Math.imul(a, b);
export const int32Divide = (a: number, b: number): number => (a / b) | 0;
export const int32Remainder = (a: number, b: number): number => (b === 0 ? a : (a % b) | 0);
export const int32Negate = (a: number): number => -a | 0;

export const int32And = (a: number, b: number): number => a & b;
export const int32Or = (a: number, b: number): number => a | b;
export const int32Xor = (a: number, b: number): number => a ^ b;
export const int32Not = (a: number): number => ~a;
// A shift takes its count, a number for both widths, modulo the width.
export const int32ShiftLeft = (a: number, count: number): number => a << count;
export const int32ShiftRight = (a: number, count: number): number => a >> count;
export const int32ShiftRightUnsigned = (a: number, count: number): number => (a >>> count) | 0;

export const int64Add = (a: bigint, b: bigint): bigint => BigInt.asIntN(64, a + b);
export const int64Subtract = (a: bigint, b: bigint): bigint => BigInt.asIntN(64, a - b);
export const int64Multiply = (a: bigint, b: bigint): bigint => BigInt.asIntN(64, a * b);
export const int64Divide = (a: bigint, b: bigint): bigint => (b === 0n ? 0n : BigInt.asIntN(64, a / b));
export const int64Remainder = (a: bigint, b: bigint): bigint => (b === 0n ? a : a % b);
export const int64Negate = (a: bigint): bigint => BigInt.asIntN(64, -a);

export const int64And = (a: bigint, b: bigint): bigint => BigInt.asIntN(64, a & b);
export const int64Or = (a: bigint, b: bigint): bigint => BigInt.asIntN(64, a | b);
export const int64Xor = (a: bigint, b: bigint): bigint => BigInt.asIntN(64, a ^ b);
export const int64Not = (a: bigint): bigint => ~a;
export const int64ShiftLeft = (a: bigint, count: number): bigint =>
  BigInt.asIntN(64, a << BigInt(count & 63));
export const int64ShiftRight = (a: bigint, count: number): bigint => a >> BigInt(count & 63);
export const int64ShiftRightUnsigned = (a: bigint, count: number): bigint =>
  BigInt.asIntN(64, BigInt.asUintN(64, a) >> BigInt(count & 63));

export const bignumAdd = (a: bigint, b: bigint): bigint => a + b;
export const bignumSubtract = (a: bigint, b: bigint): bigint => a - b;
export const bignumMultiply = (a: bigint, b: bigint): bigint => a * b;
export const bignumDivide = (a: bigint, b: bigint): bigint => (b === 0n ? 0n : a / b);
export const bignumRemainder = (a: bigint, b: bigint): bigint => (b === 0n ? a : a % b);
export const bignumNegate = (a: bigint): bigint => -a;

/** Kept out of line, so that the checks that call it stay small enough to inline. */
export function natOverflow(): never {
  throw new RangeError(
    "A nat cannot be larger than 9007199254740991 (2^53 - 1). Use bignum for larger numbers.",
  );
}

// A result past the top may be rounded, but never back down to the top, so the check is exact.
export function natAdd(a: number, b: number): number {
  const sum = a + b;
  return sum > 9007199254740991 ? natOverflow() : sum;
}

export function natMultiply(a: number, b: number): number {
  const product = a * b;
  return product > 9007199254740991 ? natOverflow() : product;
}

export const natSubtract = (a: number, b: number): number => (a > b ? a - b : 0);
export const natDivide = (a: number, b: number): number => (b === 0 ? 0 : Math.floor(a / b));
export const natRemainder = (a: number, b: number): number => (b === 0 ? a : a % b);
export const natNegate: (a: number) => number = () => 0;
