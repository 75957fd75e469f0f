/** Fits a line of source to a terminal, and finds which columns a part of it takes there. */

const TAB_WIDTH = 4;
/** A longer line is cut down to this many characters round the marked part. */
const WINDOW = 120;
const LEAD = 40;

const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

/** Controls, and the marks that reverse the direction of text, must not reach a terminal. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

function graphemes(text: string): string[] {
  if (/^[\t -~]*$/.test(text)) return text.split("");
  return Array.from(new Intl.Segmenter("en").segment(text), ({ segment }) => segment);
}

function widthOf(grapheme: string): number {
  if (grapheme < "\u0300" && grapheme.length === 1) return 1;
  if (/^[\p{Mn}\p{Me}\p{Cf}]+$/u.test(grapheme)) return 0;
  return WIDE.test(grapheme) ? 2 : 1;
}

export interface Excerpt {
  readonly shown: string;
  /** Terminal columns before the marked part, and in it. */
  readonly indent: number;
  readonly width: number;
}

export function excerptLine(line: string, from: number, to: number): Excerpt {
  const whole = (offset: number): number =>
    (line.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
  const first = line.length <= WINDOW || to <= WINDOW ? 0 : whole(Math.max(0, from - LEAD));
  const last = whole(Math.min(line.length, first + WINDOW));
  let shown = first > 0 ? "…" : "";
  let column = shown.length;
  let indent = column;
  let width = 0;
  let offset = first;
  for (const grapheme of graphemes(line.slice(first, last).replace(UNPRINTABLE, "\ufffd"))) {
    const columns = grapheme === "\t" ? TAB_WIDTH - (column % TAB_WIDTH) : widthOf(grapheme);
    shown += grapheme === "\t" ? " ".repeat(columns) : grapheme;
    if (offset + grapheme.length <= from) indent += columns;
    else if (offset < to) width += columns;
    column += columns;
    offset += grapheme.length;
  }
  return { shown: last < line.length ? shown + "…" : shown, indent, width };
}
