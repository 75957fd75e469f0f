/** Bytes, as editors save them, to the text that the compiler works on. */
import { decodeLoosely, decodeStrictly, encodingOf, wellFormedStart } from "../../runtime/encodings.ts";
import * as messages from "../diagnostics/catalogue/syntax.ts";
import type { Message, Problem } from "../diagnostics/diagnostic.ts";
import { createLocator } from "../diagnostics/source.ts";

/** Drops a byte-order mark and makes every line end `\n`. */
export function normalizeText(text: string): string {
  return text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}

/** That of the first line, which is what new text gets. */
export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";

/** Where there is a problem, the text is good only for showing it. */
export function decodeSource(bytes: Uint8Array): { text: string; problem: Problem | null } {
  const encoding = encodingOf(bytes);
  const decoded = decodeStrictly(bytes, encoding);
  const text = normalizeText(decoded ?? decodeLoosely(bytes, encoding));
  const problemAt = (start: number, describe: (line: number) => Message): Problem => ({
    ...describe(createLocator(text)(start).line),
    span: { start, end: start + 1 },
  });
  // UTF-16 without its mark, and UTF-32, show up as zeros among the first characters.
  const zero = text.slice(0, 4).indexOf("\0");
  if (zero !== -1) return { text, problem: problemAt(zero, messages.wideEncoding) };
  if (decoded !== null) return { text, problem: null };
  const start = normalizeText(wellFormedStart(bytes, encoding)).length;
  return { text, problem: problemAt(start, messages.malformedText) };
}
