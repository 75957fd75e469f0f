import type { Span } from "../diagnostics/source.ts";

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export const insertion = (offset: number, text: string): Edit => ({
  span: { start: offset, end: offset },
  text,
});

/** The edits may not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let at = 0;
  for (const edit of edits.toSorted((left, right) => left.span.start - right.span.start)) {
    pieces.push(text.slice(at, edit.span.start), edit.text);
    at = edit.span.end;
  }
  return pieces.join("") + text.slice(at);
}
