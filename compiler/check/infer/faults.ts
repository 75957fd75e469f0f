/** What has gone wrong in one definition, kept so that one mistake gives one error and no others follow from it. */
import { noReason, type Reason } from "../../diagnostics/catalogue/reasons.ts";
import type { Message, Problem, Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Term } from "../terms/term.ts";

export class Faults {
  private readonly report: Report;
  private readonly findRootCause: () => Problem | null;
  /** One expectation gives one error, however many branches or items let it down. */
  private readonly blamed = new Set<Reason | Term | string>();
  private readonly saidOf = new Map<Reason, Set<string>>();
  private hasFailed = false;
  private hasDoubts = false;
  private hasMetHole = false;
  private hasSpoiltPatterns = false;
  private isSilenced = false;

  /** A root cause is reported in place of the error that led to it, and is the definition's last. */
  constructor(report: Report, findRootCause: () => Problem | null) {
    this.report = report;
    this.findRootCause = findRootCause;
  }

  get hasTypeErrors(): boolean {
    return this.hasFailed;
  }

  get hasHoles(): boolean {
    return this.hasMetHole;
  }

  get isClean(): boolean {
    return !this.hasFailed && !this.hasDoubts;
  }

  get allowsCoverageCheck(): boolean {
    return !this.hasFailed && !this.hasSpoiltPatterns;
  }

  /** Notes the use of something that had an error elsewhere, so that what is inferred may be incomplete. */
  doubt(): void {
    this.hasDoubts = true;
  }

  noteHole(): void {
    this.hasMetHole = true;
    this.doubt();
  }

  spoilPatterns(): void {
    this.hasSpoiltPatterns = true;
  }

  add(span: Span, message: Message): void {
    this.hasFailed = true;
    if (this.isSilenced) return;
    const cause = this.findRootCause();
    if (cause === null) return this.report(span, message);
    this.isSilenced = true;
    this.report(cause.span, cause);
  }

  /** Adds the error, unless the reason or the type has been blamed before, or the same has been said. */
  addMismatch(span: Span, expected: Term, reason: Reason, explain: () => Message): void {
    const isNewReason = reason === noReason || this.blame(reason);
    const isNewType = expected.kind !== "variable" || this.blame(expected);
    if (!isNewReason || !isNewType) return;
    const problem = explain();
    const root = reason.root ?? reason;
    const said = this.saidOf.get(root) ?? new Set<string>();
    if (root === noReason || !said.has(problem.message)) this.add(span, problem);
    said.add(problem.message);
    this.saidOf.set(root, said);
  }

  /** Gives whether this is the first time that the cause is blamed. */
  blame(cause: Reason | Term | string): boolean {
    if (this.blamed.has(cause)) return false;
    this.blamed.add(cause);
    return true;
  }

  isBlamed(type: Term): boolean {
    return this.blamed.has(type);
  }

  /** Whether the expression that had this reason, or a part of it, had the wrong type. */
  wasLetDown(reason: Reason): boolean {
    return this.hasFailed && this.saidOf.has(reason.root ?? reason);
  }
}
