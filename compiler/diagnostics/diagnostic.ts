import type { Remedy } from "./remedy.ts";
import type { SourceFile, Span } from "./source.ts";

export const errorCodes = [
  "encoding",
  "syntax",
  "limit",
  "import",
  "export",
  "unknown-name",
  "unknown-type",
  "duplicate",
  "duplicate-field",
  "shadowing",
  "recursion",
  "negative-type",
  "kind",
  "type-mismatch",
  "literal-range",
  "hole",
  "missing-instance",
  "missing-constraint",
  "instance",
  "non-exhaustive",
  "fold-pattern",
  "pattern",
  "missing-main",
  "foreign",
  "config",
] as const;

export const warningCodes = ["unreachable-clause", "unused-action", "inexact-constraint"] as const;

export type Code = (typeof errorCodes)[number] | (typeof warningCodes)[number];

/** What an entry of the catalogue gives. */
export interface Message {
  readonly code: Code;
  readonly message: string;
  readonly hint?: string;
  /** Makes a warning of a code that is otherwise an error. */
  readonly isWarning?: true;
  /** The module that the hint says to import. The engine, which knows the modules, corrects it if there is none. */
  readonly proposedImport?: string;
  /** The likeliest first. */
  readonly remedies?: readonly Remedy[];
}

/** A message about a part of the file being compiled. */
export interface Problem extends Message {
  readonly span: Span;
}

export interface Diagnostic extends Problem {
  readonly source: SourceFile;
}

export type Report = (span: Span, message: Message) => void;

export function severityOf({ code, isWarning }: Message): "error" | "warning" {
  return isWarning || (warningCodes as readonly Code[]).includes(code) ? "warning" : "error";
}

export function hasErrors(messages: readonly Message[]): boolean {
  return messages.some((message) => severityOf(message) === "error");
}
