/** Runs a command that writes files, once or after every change. */
import { type Diagnostic, severityOf } from "../diagnostics/diagnostic.ts";
import { toJson } from "../diagnostics/render.ts";
import type { Outcome } from "../engine/outcome.ts";
import { describeBug, diagnosticsOf } from "../project/failure.ts";
import type { Session } from "../project/session.ts";
import type { Built } from "../project/targets/modules.ts";
import { watchProject } from "../project/watch.ts";
import { count, type Reporter } from "./reporter.ts";

interface Task {
  readonly session: Session;
  readonly reporter: Reporter;
  readonly work: (session: Session) => Promise<Outcome<Built>>;
  readonly describe: (built: Built) => string;
}

export async function performOnce({ session, reporter, work, describe }: Task): Promise<number> {
  const startedAt = Date.now();
  const outcome = await work(session);
  const exitCode = reporter.finish(outcome);
  reporter.summary(summarize(outcome, describe, startedAt));
  return exitCode;
}

/** A build that writes nothing, and has the same to say as the last, is not mentioned. */
export function performOnChange({ session, reporter, work, describe }: Task): Promise<never> {
  let lastReport: string | undefined;

  async function rebuild(): Promise<readonly Diagnostic[]> {
    const startedAt = Date.now();
    const outcome = await work(session).catch(describeBug);
    if (typeof outcome === "string") {
      if (outcome !== lastReport) reporter.line(outcome);
      lastReport = outcome;
      return [];
    }
    const report = JSON.stringify(outcome.diagnostics.map(toJson));
    if (report !== lastReport || outcome.value?.wroteAnything) {
      reporter.diagnostics(outcome.diagnostics);
      reporter.note(`${summarize(outcome, describe, startedAt)} Watching for changes.`);
    }
    lastReport = report;
    return outcome.diagnostics;
  }

  return watchProject(session, rebuild, (error) => reporter.diagnostics(diagnosticsOf(error)));
}

function summarize(
  { value, diagnostics }: Outcome<Built>,
  describe: Task["describe"],
  startedAt: number,
): string {
  if (!value) {
    const errors = diagnostics.filter((diagnostic) => severityOf(diagnostic) === "error");
    return `Failed with ${count(errors.length, "error")}.`;
  }
  return `${describe(value)} in ${Date.now() - startedAt} ms.`;
}
