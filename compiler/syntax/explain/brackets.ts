/** Finds which bracket lacks its partner. */
import * as messages from "../../diagnostics/catalogue/grammar.ts";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { columnAt, isCloser, isOpener, spanAt, startsLine, type TokenKind, type Tokens } from "../tokens.ts";

export const closerOf = (opener: TokenKind): TokenKind => (opener === "(" ? ")" : opener === "[" ? "]" : "}");

export function unclosed(tokens: Tokens, opener: number, before: string | null): Problem {
  const kind = tokens.kinds[opener];
  return { ...messages.unclosed(kind, closerOf(kind), before), span: spanAt(tokens, opener) };
}

/** The first bracket that seems to have taken an outer one's closer, going by how that closer is indented. */
export function findMisaligned(tokens: Tokens, start: number, end: number): number | null {
  const open: { index: number; indent: number }[] = [];
  let indent = 0;
  for (let index = start; index < end; index++) {
    const beginsLine = startsLine(tokens, index);
    if (beginsLine) indent = columnAt(tokens, index);
    if (isOpener(tokens.kinds[index])) open.push({ index, indent });
    else if (isCloser(tokens.kinds[index])) {
      const opener = open.pop();
      if (opener !== undefined && beginsLine && indent < opener.indent) return opener.index;
    }
  }
  return null;
}

/** How many more of this opener than of its closer there are among the tokens. */
export function surplusOf({ kinds }: Tokens, opener: TokenKind, start: number, end: number): number {
  const closer = closerOf(opener);
  return kinds
    .slice(start, end)
    .reduce((count, kind) => count + Number(kind === opener) - Number(kind === closer), 0);
}
