// A Coal string is a sequence of code points, held as a JavaScript string. These primitives reach its UTF-16
// units, or do in one engine call what would otherwise be a loop over them. An offset counts units.

export const stringAppend = (a: string, b: string): string => a + b;
export const stringUnits = (text: string): number => text.length;
export const codePointAt = (text: string, offset: number): number => text.codePointAt(offset) as number;
export const offsetPast = (offset: number, code: number): number => offset + (code > 0xffff ? 2 : 1);
export const stringSlice = (text: string, from: number, to: number): string => text.slice(from, to);
export const stringIndexOf = (text: string, part: string, from: number): number => text.indexOf(part, from);
export const stringStartsWith = (text: string, part: string): boolean => text.startsWith(part);
export const stringEndsWith = (text: string, part: string): boolean => text.endsWith(part);
export const stringRepeat = (text: string, count: number): string => text.repeat(count);

/** The unit at an offset, or 0 past the end: a scanner for ASCII syntax needs no more. */
export const unitAt = (text: string, offset: number): number =>
  offset < text.length ? text.charCodeAt(offset) : 0;

export const charToString = (code: number): string =>
  code > 0xffff ? String.fromCodePoint(code) : String.fromCharCode(code);

/** The same text, stored in one piece. Matching a pattern makes the engine join a rope, and is never optimised away. */
export const stringFlatten = (text: string): string => (/^/.test(text) ? text : "");

// Case needs the engine's Unicode tables.
export const stringToUpper = (text: string): string => text.toUpperCase();
export const stringToLower = (text: string): string => text.toLowerCase();
export const charIsUpper = (code: number): boolean => /\p{Uppercase}/u.test(charToString(code));
export const charIsLower = (code: number): boolean => /\p{Lowercase}/u.test(charToString(code));

/** The number of code points. The engine answers the test at once for a string of one-byte characters. */
export function stringLength(text: string): number {
  if (!/[\ud800-\udbff]/.test(text)) return text.length;
  let count = 0;
  for (let offset = 0; offset < text.length; offset += codePointAt(text, offset) > 0xffff ? 2 : 1) count++;
  return count;
}

/** Surrogates stand for code points above every other unit, though U+E000 to U+FFFF are larger numbers. */
const rank = (unit: number): number => (unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit);

/** Negative, zero or positive, by code point. JavaScript's `<` goes by unit. */
export function stringCompare(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let offset = 0; offset < shared; offset++) {
    const left = a.charCodeAt(offset);
    const right = b.charCodeAt(offset);
    if (left !== right) return rank(left) - rank(right);
  }
  return a.length - b.length;
}

/** A Coal literal for `text`, between two of `quote`. A primitive because `Show` comes before the String module. */
export function quoted(text: string, quote: string): string {
  const escape = (char: string): string => {
    if (char === '"' || char === "'") return char === quote ? `\\${char}` : char;
    const named = "\x07\b\t\n\v\f\r\\".indexOf(char);
    return named < 0 ? `\\u{${char.charCodeAt(0).toString(16)}}` : `\\${"abtnvfr\\"[named]}`;
  };
  return quote + text.replace(/["'\\\p{Cc}]/gu, escape) + quote;
}
