/** Bytes, as editors save them, to the text that the compiler works on. */
import * as messages from "../diagnostics/catalogue/syntax.ts";
import type { Message, Problem } from "../diagnostics/diagnostic.ts";
import { createLocator } from "../diagnostics/source.ts";

/** Drops a byte-order mark and makes every line end `\n`. */
export function normalizeText(text: string): string {
  return text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

/** The text of the bytes, or null if they are malformed. If `partial`, they may stop inside a character. */
function decodeStrictly(bytes: Uint8Array, encoding: string, partial: boolean): string | null {
  try {
    return normalizeText(new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: partial }));
  } catch {
    return null;
  }
}

/** The length of the text before the first malformed character. */
function wellFormedLength(bytes: Uint8Array, encoding: string): number {
  const prefix = (length: number): string | null => decodeStrictly(bytes.subarray(0, length), encoding, true);
  let low = 0;
  for (let high = bytes.length; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (prefix(middle) === null) high = middle - 1;
    else low = middle;
  }
  return prefix(low)?.length ?? 0;
}

/** Where there is a problem, the text is good only for showing it. */
export function decodeSource(bytes: Uint8Array): { text: string; problem: Problem | null } {
  const encoding = encodingOf(bytes);
  const decoded = decodeStrictly(bytes, encoding, false);
  const text = decoded ?? normalizeText(new TextDecoder(encoding).decode(bytes));
  const problemAt = (start: number, describe: (line: number) => Message): Problem => ({
    ...describe(createLocator(text)(start).line),
    span: { start, end: start + 1 },
  });
  // UTF-16 without its mark, and UTF-32, show up as zeros among the first characters.
  const zero = text.slice(0, 4).indexOf("\0");
  if (zero !== -1) return { text, problem: problemAt(zero, messages.wideEncoding) };
  if (decoded !== null) return { text, problem: null };
  return { text, problem: problemAt(wellFormedLength(bytes, encoding), messages.malformedText) };
}
