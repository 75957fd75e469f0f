/** The compiler's diagnostics, and the hints about unused code, as the protocol has them. */
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import type { Unused } from "../analysis/unused.ts";
import * as messages from "../diagnostics/catalogue/editor.ts";
import { type Problem, severityOf } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import type { Page } from "./page.ts";

const SOURCE = "coalc";

/** The clauses that are there are not at fault, and underlining them all would hide the errors inside them. */
function firstLineOf({ text }: Page, { start, end }: Span): Span {
  const lineEnd = text.indexOf("\n", start);
  return { start, end: lineEnd === -1 ? end : Math.min(lineEnd, end) };
}

export function toDiagnostic(page: Page, problem: Problem): Diagnostic {
  const { span, code, message, hint } = problem;
  return {
    range: page.rangeOf(code === "non-exhaustive" ? firstLineOf(page, span) : span),
    severity: severityOf(problem) === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: SOURCE,
    message: hint === undefined ? message : `${message}\nHint: ${hint}`,
  };
}

function describeUnused({ kind, name }: Unused): { code: string; message: string } {
  if (kind === "local") return { code: "unused-name", message: messages.unusedLocal(name) };
  if (kind === "definition") return { code: "unused-name", message: messages.unusedDefinition(name) };
  return { code: "unused-import", message: messages.unusedImport(name) };
}

export function toFadedHint(page: Page, unused: Unused): Diagnostic {
  return {
    range: page.rangeOf(unused.span),
    severity: DiagnosticSeverity.Hint,
    tags: [DiagnosticTag.Unnecessary],
    source: SOURCE,
    ...describeUnused(unused),
  };
}
