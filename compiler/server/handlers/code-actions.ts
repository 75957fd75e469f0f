import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Diagnostic,
} from "vscode-languageserver";
import type { Span } from "../../diagnostics/source.ts";
import { annotationFixes } from "../../fixes/annotation.ts";
import type { Fix } from "../../fixes/fix.ts";
import { foldFixes } from "../../fixes/fold.ts";
import { fixesFor } from "../../fixes/for-problem.ts";
import { findUnusedImports, removeImports } from "../../fixes/unused-imports.ts";
import type { Context } from "../context.ts";
import { toDiagnostic, toFadedHint } from "../diagnostics.ts";
import type { Analysed } from "../workspace.ts";

const { QuickFix, RefactorRewrite, SourceOrganizeImports } = CodeActionKind;

export const codeActionKinds = [QuickFix, RefactorRewrite, SourceOrganizeImports];

/** A selection of a whole file may hold thousands, and no menu has room for their fixes. */
const MOST_PROBLEMS = 10;

export function codeActions(
  { workspace }: Context,
  { textDocument, range, context }: CodeActionParams,
): CodeAction[] | null {
  const focus = workspace.analyse(textDocument.uri);
  if (focus === null || focus.project.fileOf(focus.id) === null) return null;
  const { page } = focus;
  const selection = { start: page.offsetOf(range.start), end: page.offsetOf(range.end) };
  // Some editors mean the diagnostics of the whole line, and name those.
  const named = new Set(context.diagnostics.map((diagnostic) => page.offsetOf(diagnostic.range.start)));
  const isMeant = ({ start, end }: Span): boolean =>
    named.has(start) || (start <= selection.end && selection.start <= end);
  const isAskedFor = (kind: string): boolean =>
    context.only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? kind !== SourceOrganizeImports;

  const actions: CodeAction[] = [];
  if (isAskedFor(QuickFix))
    actions.push(...quickFixes(focus, isMeant), ...importRemoval(focus, QuickFix, isMeant));
  if (isAskedFor(RefactorRewrite)) {
    const rewrites = [...annotationFixes(focus, selection.start), ...foldFixes(focus, selection.start)];
    actions.push(...rewrites.map((fix) => toAction(focus, RefactorRewrite, fix)));
  }
  if (isAskedFor(SourceOrganizeImports))
    actions.push(...importRemoval(focus, SourceOrganizeImports, () => true));
  return actions;
}

/** Those of the smallest span first, since that is the one under the cursor. */
function quickFixes(focus: Analysed, isMeant: (span: Span) => boolean): CodeAction[] {
  const { project, id, page } = focus;
  const file = project.fileOf(id)!;
  const lengthOf = ({ start, end }: Span): number => end - start;
  const problems = project
    .check([file])
    .diagnostics()
    .filter((problem) => problem.file.path === file.path && problem.remedies && isMeant(problem.span))
    .sort((left, right) => lengthOf(left.span) - lengthOf(right.span));
  return problems.slice(0, MOST_PROBLEMS).flatMap((problem) =>
    fixesFor(focus, problem).map((fix, index) => ({
      ...toAction(focus, QuickFix, fix, [toDiagnostic(page, problem)]),
      isPreferred: index === 0,
    })),
  );
}

function importRemoval(focus: Analysed, kind: string, isMeant: (span: Span) => boolean): CodeAction[] {
  const unused = findUnusedImports(focus.analysis);
  const hints = unused.filter(({ span }) => isMeant(span)).map((each) => toFadedHint(focus.page, each));
  return hints.length === 0 ? [] : [toAction(focus, kind, removeImports(focus.analysis, unused), hints)];
}

function toAction(
  { page }: Analysed,
  kind: string,
  { title, edits }: Fix,
  diagnostics?: Diagnostic[],
): CodeAction {
  return {
    title,
    kind,
    diagnostics,
    edit: { changes: { [page.uri]: edits.map((edit) => page.editOf(edit)) } },
  };
}
