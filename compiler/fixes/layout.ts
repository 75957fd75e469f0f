/** Puts new text where, and as, the formatter would. */
import { applyEdits, type Edit, insertion } from "../analysis/edits.ts";
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import type { Span } from "../diagnostics/source.ts";
import { formatSource } from "../format/format.ts";

export const INDENT = "  ";

const MODULE_START = `module Main {\n${INDENT}`;
const MODULE_END = "\n}\n";

export const lineStartAt = (text: string, offset: number): number => text.lastIndexOf("\n", offset - 1) + 1;

export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? "";

/** Past a `;` and a comment that end the line, since they belong to what is before them. */
export const afterComment = (text: string, offset: number): number =>
  offset + (/^[ \t]*;?[ \t]*(\/\/.*)?(?=\n)/.exec(text.slice(offset))?.[0].trimEnd().length ?? 0);

/** Of an import or a definition, without the indentation of its first line. One that does not parse stays as it is. */
export function formatDefinition(text: string): string {
  const formatted = formatSource({ path: "", text: MODULE_START + text + MODULE_END }).text;
  return formatted?.slice(MODULE_START.length, -MODULE_END.length) ?? text;
}

/** Lays out each definition or import that the edits change, unless its author keeps it in another style. */
export function tidy(analysis: ModuleAnalysis, edits: readonly Edit[]): Edit[] {
  const { imports, definitions } = analysis.syntax.module;
  let result = [...edits];
  for (const { span } of [...imports, ...definitions]) {
    const inside = result.filter((edit) => span.start <= edit.span.start && edit.span.end <= span.end);
    if (inside.length === 0) continue;
    const before = analysis.textOf(span);
    const after = applyEdits(
      before,
      inside.map((edit) => ({ ...edit, span: shifted(edit.span, -span.start) })),
    );
    const formatted = formatDefinition(after);
    const hasGrown = formatted.includes("\n") && !before.includes("\n");
    if ((formatted === after && !hasGrown) || formatDefinition(before) !== before) continue;
    result = [...result.filter((edit) => !inside.includes(edit)), { span, text: formatted }];
    const index = definitions.findIndex((definition) => definition.span === span);
    if (hasGrown && index !== -1)
      result.push(...[index - 1, index].flatMap((each) => blankLineAfter(analysis, each) ?? []));
  }
  return result.sort((left, right) => left.span.start - right.span.start);
}

/** A definition of several lines stands apart. Null if there is a blank line, or no two definitions to part. */
export function blankLineAfter({ syntax }: ModuleAnalysis, index: number): Edit | null {
  const { definitions } = syntax.module;
  if (index < 0 || index + 1 >= definitions.length) return null;
  const { text } = syntax.tokens;
  const { end } = definitions[index].span;
  const isApart = /\n\s*\n/.test(text.slice(end, definitions[index + 1].span.start));
  return isApart ? null : insertion(afterComment(text, end), "\n");
}

const shifted = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

/** Adds lines at the end of the braces that close the span. Null if the closing brace has yet to be typed. */
export function appendToBlock(analysis: ModuleAnalysis, span: Span, lines: readonly string[]): Edit | null {
  const { text, kinds, starts, ends } = analysis.syntax.tokens;
  const closer = kinds.findLastIndex((kind, index) => kind === "}" && ends[index] <= span.end);
  if (starts[closer] < span.start || starts[closer] === ends[closer]) return null;
  const indent = indentAt(text, span.start);
  const indented = lines.map((line) => (line === "" ? "\n" : `\n${indent}${INDENT}${line}`));
  const gap = { start: text.slice(0, starts[closer]).trimEnd().length, end: starts[closer] };
  return { span: gap, text: `${indented.join("")}\n${indent}` };
}
