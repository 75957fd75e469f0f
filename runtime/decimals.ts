// IEEE 754 arithmetic and the engine's mathematical functions. A float is a double that has been rounded to 32 bits.

export const floatAdd = (a: number, b: number): number => Math.fround(a + b);
export const floatSubtract = (a: number, b: number): number => Math.fround(a - b);
export const floatMultiply = (a: number, b: number): number => Math.fround(a * b);
export const floatDivide = (a: number, b: number): number => Math.fround(a / b);
export const floatRemainder = (a: number, b: number): number => a % b;
export const floatNegate = (a: number): number => -a;

export const doubleAdd = (a: number, b: number): number => a + b;
export const doubleSubtract = (a: number, b: number): number => a - b;
export const doubleMultiply = (a: number, b: number): number => a * b;
export const doubleDivide = (a: number, b: number): number => a / b;
export const doubleRemainder = (a: number, b: number): number => a % b;
export const doubleNegate = (a: number): number => -a;

export const doubleSqrt = (a: number): number => Math.sqrt(a);
export const doubleExp = (a: number): number => Math.exp(a);
export const doubleLog = (a: number): number => Math.log(a);
export const doubleSin = (a: number): number => Math.sin(a);
export const doubleCos = (a: number): number => Math.cos(a);
export const doubleTan = (a: number): number => Math.tan(a);
export const doubleAsin = (a: number): number => Math.asin(a);
export const doubleAcos = (a: number): number => Math.acos(a);
export const doubleAtan = (a: number): number => Math.atan(a);
export const doubleFloor = (a: number): number => Math.floor(a);
export const doubleCeiling = (a: number): number => Math.ceil(a);
export const doubleAtan2 = (y: number, x: number): number => Math.atan2(y, x);
export const doublePow = (base: number, exponent: number): number => base ** exponent;

/** Halves go away from zero, where `Math.round` sends them upwards. */
export const doubleRound = (a: number): number => (a < 0 ? -Math.round(-a) : Math.round(a));
