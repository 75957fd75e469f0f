/** Decoded text with no byte-order mark and `\n` line ends. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

/** UTF-16 offsets into a source's text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. The column counts UTF-16 units, as editors and source maps do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export type Locator = (offset: number) => Position;

export function createLocator(text: string): Locator {
  const lineStarts = [0];
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) lineStarts.push(at + 1);
  return (offset) => {
    let low = 0;
    let high = lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - lineStarts[low] + 1 };
  };
}

export function joinSpans(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}
