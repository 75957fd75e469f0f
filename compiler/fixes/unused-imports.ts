/** Takes out the imports, and the items of import lists, that a module does not use. Comments stay. */
import type { Edit } from "../analysis/edits.ts";
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import { writtenName } from "../analysis/signatures.ts";
import { findUnused, type Unused } from "../analysis/unused.ts";
import * as titles from "../diagnostics/catalogue/fixes.ts";
import type { Span } from "../diagnostics/source.ts";
import type * as ast from "../syntax/ast.ts";
import type { Fix } from "./fix.ts";
import { indentAt, lineStartAt, tidy } from "./layout.ts";

export const findUnusedImports = (analysis: ModuleAnalysis): Unused[] =>
  findUnused(analysis).filter(({ kind }) => kind !== "local" && kind !== "definition");

export function removeImports(analysis: ModuleAnalysis, unused: readonly Unused[]): Fix {
  const { module, tokens } = analysis.syntax;
  const starts = new Set(unused.map(({ span }) => span.start));
  const isUsed = ({ span }: ast.Node): boolean => !starts.has(span.start);
  const rewritten: Edit[] = [];
  const removed: Span[] = [];
  for (const line of module.imports) {
    const isInside = ({ start }: Span): boolean => line.span.start <= start && start < line.span.end;
    if (!unused.some(({ span }) => isInside(span))) continue;
    const lines = tokens.comments.filter(isInside).map((comment) => analysis.textOf(comment));
    if (isUsed(line)) lines.push(writeImport(line, isUsed));
    const margin = `\n${indentAt(tokens.text, line.span.start)}`;
    if (lines.length === 0) removed.push(withItsLine(tokens.text, line.span));
    else rewritten.push({ span: line.span, text: lines.join(margin) });
  }
  const removals = joinRuns(removed).map((span) => ({ span: withBlankLine(tokens.text, span), text: "" }));
  const edits = [...tidy(analysis, rewritten), ...removals];
  return {
    title: titles.removeUnusedImports(),
    edits: edits.sort((left, right) => left.span.start - right.span.start),
  };
}

function writeImport({ module, items }: ast.Import, isUsed: (node: ast.Node) => boolean): string {
  const kept = (items ?? []).filter(({ name }) => isUsed(name));
  const written = kept.map(({ name, members }) => {
    const inside = members?.filter(isUsed).map(({ text }) => writtenName(text));
    return writtenName(name.text) + (inside === undefined ? "" : `(${inside.join(", ")})`);
  });
  return `import ${module.text}(${written.join(", ")})`;
}

/** With the `;` and the spaces after it, and its whole line if nothing else is there. */
function withItsLine(text: string, { start, end }: Span): Span {
  const after = end + (/^[ \t]*;?[ \t]*/.exec(text.slice(end))?.[0].length ?? 0);
  const lineStart = lineStartAt(text, start);
  const isAlone = text.slice(lineStart, start).trim() === "" && text[after] === "\n";
  return isAlone ? { start: lineStart, end: after + 1 } : { start, end: after };
}

function joinRuns(spans: readonly Span[]): Span[] {
  const runs: Span[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    if (last?.end === span.start) runs[runs.length - 1] = { start: last.start, end: span.end };
    else runs.push(span);
  }
  return runs;
}

/** A blank line goes too, if it would be left at the top of the module or below another. */
function withBlankLine(text: string, { start, end }: Span): Span {
  const isLeftOver = /[{\n]\n$/.test(text.slice(0, start)) && text[end] === "\n";
  return { start, end: isLeftOver ? end + 1 : end };
}
