import type { Diagnostic } from "../diagnostics/diagnostic.ts";

export interface Outcome<T> {
  /** Null after an error. */
  readonly value: T | null;
  readonly diagnostics: readonly Diagnostic[];
}
