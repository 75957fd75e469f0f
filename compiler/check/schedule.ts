/**
 * The constraints of an instance, and of a fold with a declared type, are inferred, yet either can be used
 * before it is checked. So each starts with what is written, and whatever used it is checked again when
 * that grows. Constraints only grow, so this settles.
 */
import * as messages from "../diagnostics/catalogue/traits.ts";
import type { Problem, Report } from "../diagnostics/diagnostic.ts";
import { MAX_REFINEMENTS } from "../diagnostics/limits.ts";
import type { Span } from "../diagnostics/source.ts";
import { withinLimits } from "./declare/guard.ts";

export abstract class Task {
  readonly users = new Set<Task>();
  readonly span: Span;
  /** From the latest run. */
  problems: Problem[] = [];
  changes = 0;

  constructor(span: Span) {
    this.span = span;
  }

  /** Gives whether what its users rely on has changed. */
  abstract run(report: Report): boolean;
}

export class Scheduler {
  readonly tasks = new Set<Task>();
  private current: Task | null = null;
  private readonly waiting = new Set<Task>();
  private readonly derivations = new Set<Task>();
  private readonly waitingDerivations = new Set<Task>();

  /** Notes that the running task relies on this one. */
  use(task: Task): void {
    if (this.current !== null) task.users.add(this.current);
  }

  /** Runs a task, and whatever that makes stale. */
  settle(task: Task): void {
    this.waiting.add(task);
    for (const next of this.waiting) {
      this.waiting.delete(next);
      this.perform(next);
      this.settleDerivations();
    }
  }

  /** A derived instance relies on no definition, so it can be settled in the middle of one. */
  derive(task: Task): void {
    this.derivations.add(task);
    this.waitingDerivations.add(task);
    if (this.current === null || !this.derivations.has(this.current)) this.settleDerivations();
  }

  private settleDerivations(): void {
    for (const next of this.waitingDerivations) {
      this.waitingDerivations.delete(next);
      this.perform(next);
    }
  }

  private perform(task: Task): void {
    if (task.changes > MAX_REFINEMENTS) return;
    const outer = this.current;
    const report: Report = (span, message) => task.problems.push({ ...message, span });
    this.tasks.add(task);
    this.current = task;
    task.problems = [];
    const hasChanged = withinLimits(task.span, report, () => task.run(report));
    this.current = outer;
    if (hasChanged !== true) return;
    if (++task.changes > MAX_REFINEMENTS)
      task.problems = [{ ...messages.constraintsKeepGrowing(), span: task.span }];
    for (const user of task.users)
      (this.derivations.has(user) ? this.waitingDerivations : this.waiting).add(user);
  }
}
