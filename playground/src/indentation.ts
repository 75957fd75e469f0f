/** Indents a new line, and the rest of a line that is too long for the screen. */
import { indentService } from "@codemirror/language";
import type { Extension, Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const STEP = 2;

const indentOf = (line: string): number => line.length - line.trimStart().length;

/** Tab moves the focus, so a line that opens something indents the next by itself. */
const afterOpener = indentService.of(({ state, simulatedBreak }, position) => {
  if (simulatedBreak === null) return null;
  const above = state.sliceDoc(state.doc.lineAt(position).from, position);
  const opens = /([{[(=]|=>)\s*$/.test(above);
  return indentOf(above) + (opens ? STEP : 0);
});

/** style.css reads `--hang`. */
const hanging = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const lines: Range<Decoration>[] = [];
  for (let number = 1; number <= doc.lines; number++) {
    const { from, text } = doc.line(number);
    const style = `--hang: ${indentOf(text) + 2 * STEP}ch`;
    lines.push(Decoration.line({ attributes: { style } }).range(from));
  }
  return Decoration.set(lines);
});

export const indentation: Extension = [afterOpener, hanging];
