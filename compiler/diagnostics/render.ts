/** Diagnostics as people and tools read them. */
import type { Diagnostic as JsonDiagnostic } from "../api.ts";
import { severityOf, type Diagnostic } from "./diagnostic.ts";
import { excerptLine } from "./excerpt.ts";
import { createLocator, type Position } from "./source.ts";

/** A span over more lines than this shows its first two and its last. */
const MAX_LINES = 4;

const styles = { error: "1;31", warning: "1;33", gutter: "2", hint: "1;36", place: "1" };

function locate({ source: { text }, span }: Diagnostic): [start: Position, end: Position] {
  const end = Math.min(Math.max(span.start, span.end), text.length);
  const locator = createLocator(text.slice(0, end));
  return [locator(Math.min(span.start, end)), locator(end)];
}

export function toJson(diagnostic: Diagnostic): JsonDiagnostic {
  const { code, message, hint, source } = diagnostic;
  const [{ line, column }, end] = locate(diagnostic);
  const place = { file: source.path, line, column, endLine: end.line, endColumn: end.column };
  return {
    severity: severityOf(diagnostic),
    code,
    message,
    ...place,
    ...(hint === undefined ? {} : { hint }),
  };
}

/** The text has no final line end. A source with no text gives no place in it, and no excerpt. */
export function renderDiagnostic(diagnostic: Diagnostic, { color }: { readonly color: boolean }): string {
  const { code, message, hint, source } = diagnostic;
  const paint = (style: keyof typeof styles, text: string): string =>
    color ? `\x1b[${styles[style]}m${text}\x1b[0m` : text;
  const severity = severityOf(diagnostic);
  const [start, end] = locate(diagnostic);
  const hasText = source.text !== "";
  const place = hasText ? `${source.path}:${start.line}:${start.column}` : source.path;
  const heading = paint(severity, `${severity}[${code}]`);
  const output = [place === "" ? heading : `${paint("place", place)}: ${heading}`];

  if (hasText) {
    const last = end.column === 1 && end.line > start.line ? end.line - 1 : end.line;
    const lines = source.text.split("\n", last);
    const gutter = (label: string): string => paint("gutter", ` ${label.padStart(String(last).length)} |`);
    for (let line = start.line; line <= last; line++) {
      if (line === start.line + 2 && last - start.line >= MAX_LINES) {
        output.push(gutter("…"));
        line = last;
      }
      const text = lines[line - 1];
      const from = line === start.line ? start.column - 1 : text.length - text.trimStart().length;
      const to = line === end.line ? end.column - 1 : text.trimEnd().length;
      const { shown, indent, width } = excerptLine(text, from, to);
      output.push(`${gutter(String(line))} ${shown}`.trimEnd());
      if (width > 0 || line === start.line)
        output.push(`${gutter("")} ${" ".repeat(indent)}${paint(severity, "^".repeat(Math.max(width, 1)))}`);
    }
  }
  output.push(message);
  if (hint !== undefined) output.push(`${paint("hint", "Hint:")} ${hint}`);
  return output.join("\n");
}
