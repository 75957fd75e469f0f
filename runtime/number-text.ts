// Numbers to text and back. Primitives, because exact digits need the engine's conversions and a double's bits.
import { roundToFloat } from "./conversions.ts";

export const numberToString = (n: number | bigint): string => `${n}`;

function special(x: number): string {
  if (x !== x) return "nan";
  return x > 0 ? "inf" : "-inf";
}

const signOf = (x: number): string => (x < 0 || Object.is(x, -0) ? "-" : "");
const withPoint = (text: string): string => (/[.e]/.test(text) ? text : `${text}.0`);

/** A finite, non-negative `x` times 10^places, exactly, as a numerator and a denominator. */
function scaledFraction(x: number, places: number): [bigint, bigint] {
  let whole = x;
  let halvings = 0n;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  const power = 10n ** BigInt(Math.abs(places));
  return places < 0 ? [BigInt(whole), power << halvings] : [BigInt(whole) * power, 1n << halvings];
}

/** The digits of `x` times 10^places, with a tie going to the even neighbour as in C. */
function roundedDigits(x: number, places: number): string {
  const [numerator, denominator] = scaledFraction(x, places);
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  const roundsUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return `${roundsUp ? quotient + 1n : quotient}`;
}

/** The engine's own formatting is exact, but rounds ties upwards. Every tie passes this test. */
const mayTie = (x: number, places: number): boolean => (x * 2 ** (places + 1)) % 2 === 1;

/** No double has a non-zero digit further than this from the point. */
const MOST_PLACES = 1074;

function insertPoint(digits: string, places: number): string {
  if (places === 0) return digits;
  const padded = digits.padStart(places + 1, "0");
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

/** C's `%.{places}f`. */
export function formatFixed(x: number, places: number): string {
  if (!Number.isFinite(x)) return special(x);
  const size = Math.abs(x);
  if (size < 1e21 && places <= 100 && !mayTie(size, places)) return signOf(x) + size.toFixed(places);
  const computed = Math.min(places, MOST_PLACES);
  return signOf(x) + insertPoint(roundedDigits(size, computed), computed) + "0".repeat(places - computed);
}

const trimFraction = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);

/** C's `%.{precision}g`, with `.0` after a bare integer. */
export function formatGeneral(x: number, precision: number): string {
  if (!Number.isFinite(x)) return special(x);
  const size = Math.abs(x);
  const [mantissa, exponentText] = size.toExponential(precision - 1).split("e");
  const exponent = Number(exponentText);
  const places = precision - 1 - exponent;
  const digits = mayTie(size, places) ? roundedDigits(size, places) : mantissa.replace(".", "");
  if (exponent >= -4 && places >= 0) return signOf(x) + withPoint(trimFraction(insertPoint(digits, places)));
  const suffix = `e${exponentText[0]}${exponentText.slice(1).padStart(2, "0")}`;
  return signOf(x) + trimFraction(insertPoint(digits, precision - 1)) + suffix;
}

/** The shortest decimal that reads back as the same double. */
export function showDouble(x: number): string {
  return Number.isFinite(x) ? signOf(x) + withPoint(`${Math.abs(x)}`) : special(x);
}

/** The shortest decimal that reads back as the same float. */
export function showFloat(x: number): string {
  if (!Number.isFinite(x) || x === 0) return showDouble(x);
  const size = Math.abs(x);
  for (let places = 0; ; places++) {
    const [mantissa, exponent] = size.toExponential(places).split("e");
    const nearest = Number(mantissa.replace(".", ""));
    // Above a power of two the floats are further apart, so the next decimal up may fit when the nearest does not.
    for (const digits of [nearest, nearest + 1]) {
      const text = `${digits}e${Number(exponent) - places}`;
      if (textToFloat(text) === size) return signOf(x) + showDouble(Number(text));
    }
  }
}

export const isIntegerText = (text: string): boolean => /^[+-]?\d+$/.test(text);
export const isDecimalText = (text: string): boolean => /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);

/** A double holds any number of this many digits, and ten to this power, exactly. */
const EXACT_DIGITS = 15;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/**
 * The decimal between two offsets. A short one is a quotient of two exact doubles, which one division rounds
 * correctly (Clinger, "How to read floating point numbers accurately").
 */
export function doubleBetween(text: string, from: number, to: number): number {
  const start = text.charCodeAt(from) === MINUS ? from + 1 : from;
  if (to - start > EXACT_DIGITS) return Number(text.slice(from, to));
  let digits = 0;
  let scale = 0;
  for (let offset = start; offset < to; offset++) {
    const unit = text.charCodeAt(offset);
    if (unit >= ZERO && unit <= ZERO + 9) {
      digits = digits * 10 + (unit - ZERO);
      scale *= 10;
    } else if (unit === POINT) scale = 1;
    else return Number(text.slice(from, to));
  }
  const size = scale === 0 ? digits : digits / scale;
  return start === from ? size : -size;
}

// These three take text that has passed one of the tests above.
export const textToBignum = (text: string): bigint => (isIntegerText(text) ? BigInt(text) : 0n);
export const textToDouble = (text: string): number => doubleBetween(text, 0, text.length);

export function textToFloat(text: string): number {
  const nearest = Number(text);
  return roundToFloat(nearest, () => {
    const [mantissa, exponent = "0"] = text.replace(/^[+-]/, "").split(/e/i);
    const [whole, fraction = ""] = mantissa.split(".");
    const [numerator, denominator] = scaledFraction(Math.abs(nearest), fraction.length - Number(exponent));
    return Math.sign(nearest) * Number(BigInt(whole + fraction) * denominator - numerator);
  });
}
