import os from "node:os";
import { getSystemErrorMap } from "node:util";
import { compilerBug, fileSystemRefused } from "../diagnostics/catalogue/project.ts";
import type { Diagnostic, Message } from "../diagnostics/diagnostic.ts";
import type { Outcome } from "../engine/outcome.ts";
import { isSystemError, shownPath } from "./files.ts";

/** Stops a command for a reason that the user can mend. */
export class ProjectError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0].message);
    this.diagnostics = diagnostics;
  }
}

/** A diagnostic about a file or folder as a whole. */
export function aboutPath(file: string, message: Message): Diagnostic {
  return { ...message, source: { path: shownPath(file), text: "" }, span: { start: 0, end: 0 } };
}

export function failAt(file: string, message: Message): never {
  throw new ProjectError([aboutPath(file, message)]);
}

export function valueOrFail<T>({ value, diagnostics }: Outcome<T>): T {
  if (value === null) throw new ProjectError(diagnostics);
  return value;
}

/** Null for an error that is coalc's own fault. */
export function explain(error: unknown): readonly Diagnostic[] | null {
  if (error instanceof ProjectError) return error.diagnostics;
  if (!isSystemError(error)) return null;
  const file = ("dest" in error && typeof error.dest === "string" ? error.dest : error.path) ?? process.cwd();
  return [aboutPath(file, fileSystemRefused(shownPath(file), reasonFor(error)))];
}

function reasonFor({ errno = 0, message }: NodeJS.ErrnoException): string {
  // Node has no words for this one.
  if (-errno === os.constants.errno.EDQUOT) return "disk quota exceeded";
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** Explains an error that is not coalc's fault, and throws any other again. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  const diagnostics = explain(error);
  if (diagnostics === null) throw error;
  return diagnostics;
}

export function outcomeOf<T>(work: () => Outcome<T>): Outcome<T> {
  try {
    return work();
  } catch (error) {
    return { value: null, diagnostics: diagnosticsOf(error) };
  }
}

/** One line. A `CompilerBug` comes from another bundle, so it is known by its fields and not by its class. */
export function describeBug(error: unknown): string {
  const { phase = "project", path = shownPath(process.cwd()) } = Object(error) as {
    phase?: string;
    path?: string;
  };
  const cause = error instanceof Error ? (error.cause ?? error) : error;
  return compilerBug(path, phase, (cause instanceof Error ? cause.message : String(cause)).split("\n")[0]);
}
