import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { LimitReached } from "../terms/term.ts";

/** Runs `work`, or reports the limit that it reached and gives null. */
export function withinLimits<Result>(span: Span, report: Report, work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    report(span, error.problem);
    return null;
  }
}
