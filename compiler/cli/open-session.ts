import { Session } from "../project/session.ts";
import { fromFlags } from "./api-options.ts";
import type { SharedValues } from "./options.ts";
import { Reporter } from "./reporter.ts";

/** What a command that builds a project, or changes its files, starts with. */
export function openSession(
  values: SharedValues,
  inputs: readonly string[] = [],
): { session: Session; reporter: Reporter } {
  const reporter = new Reporter(values.silent ?? false);
  const session = new Session({
    ...fromFlags(values),
    inputs,
    mayTuneV8: true,
    onProgress: (done, total, module) => reporter.progress(done, total, module),
  });
  return { session, reporter };
}
