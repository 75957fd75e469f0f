import { type Diagnostic, severityOf } from "../../diagnostics/diagnostic.ts";
import { toJson } from "../../diagnostics/render.ts";
import type { Outcome } from "../../engine/outcome.ts";
import { describeBug, diagnosticsOf } from "../../project/failure.ts";
import { shownPath } from "../../project/files.ts";
import type { Session } from "../../project/session.ts";
import { buildProject, type Built } from "../../project/targets/modules.ts";
import { watchProject } from "../../project/watch.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import * as shared from "../options.ts";
import { count, type Reporter } from "../reporter.ts";

export const build = defineCommand({
  describe: "Compile to ES modules, or to one bundle",
  operand: shared.inputsOperand,
  options: {
    ...shared.outDirOption,
    watch: { type: "boolean", describe: "Build again after every change" },
    ...shared.bundleOptions,
    ...shared.entryPointOption,
    ...shared.commonOptions,
  },
  findMisuse: shared.findStrayBundleOption,
  perform({ operands, values }) {
    const { session, reporter } = openSession(values, operands);
    return values.watch ? watch(session, reporter) : buildOnce(session, reporter);
  },
});

async function buildOnce(session: Session, reporter: Reporter): Promise<number> {
  const startedAt = Date.now();
  const outcome = await buildProject(session);
  const exitCode = reporter.finish(outcome);
  reporter.summary(describeBuild(outcome, startedAt));
  return exitCode;
}

/** A build that writes nothing, and has the same to say as the last, is not mentioned. */
function watch(session: Session, reporter: Reporter): Promise<never> {
  let lastReport: string | undefined;

  async function rebuild(): Promise<readonly Diagnostic[]> {
    const startedAt = Date.now();
    const outcome = await buildProject(session).catch(describeBug);
    if (typeof outcome === "string") {
      if (outcome !== lastReport) reporter.line(outcome);
      lastReport = outcome;
      return [];
    }
    const report = JSON.stringify(outcome.diagnostics.map(toJson));
    if (report !== lastReport || outcome.value?.wroteAnything) {
      reporter.diagnostics(outcome.diagnostics);
      reporter.note(`${describeBuild(outcome, startedAt)} Watching for changes.`);
    }
    lastReport = report;
    return outcome.diagnostics;
  }

  return watchProject(session, rebuild, (error) => reporter.diagnostics(diagnosticsOf(error)));
}

function describeBuild({ value, diagnostics }: Outcome<Built>, startedAt: number): string {
  if (!value) {
    const errors = diagnostics.filter((diagnostic) => severityOf(diagnostic) === "error");
    return `Failed with ${count(errors.length, "error")}.`;
  }
  const modules = `${count(value.moduleCount, "module")} (${value.compiled.length} compiled)`;
  return `Built ${modules} into ${shownPath(value.target)} in ${Date.now() - startedAt} ms.`;
}
