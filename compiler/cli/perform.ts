/** Carries out each command, and gives its exit code. */
import path from "node:path";
import { type Diagnostic, hasErrors, severityOf } from "../diagnostics/diagnostic.ts";
import { toJson } from "../diagnostics/render.ts";
import { buildProject, type Built, checkProject } from "../project/build.ts";
import { cleanProject } from "../project/clean.ts";
import { describeBug, diagnosticsOf } from "../project/failure.ts";
import { shownPath } from "../project/files.ts";
import { initProject } from "../project/init.ts";
import { prepareProgram, prepareTests, type Runnable, runProgram } from "../project/run.ts";
import { type Outcome, Session } from "../project/session.ts";
import { watchProject } from "../project/watch.ts";
import { fromFlags } from "./api-options.ts";
import type { Invocation } from "./commands.ts";
import { count, Reporter, writeTo } from "./reporter.ts";

/** Undefined leaves the exit code to the program that was run. */
export async function perform(invocation: Invocation): Promise<number | undefined> {
  const { command, operands, values } = invocation;
  const reporter = new Reporter(values.silent ?? false);
  const session = new Session({
    ...fromFlags(values),
    inputs: command === "test" ? [] : operands,
    onProgress: (done, total, module) => reporter.progress(done, total, module),
  });
  switch (command) {
    case "build":
      return values.watch ? watch(session, reporter) : build(session, reporter);
    case "check":
      return check(session, reporter, values.json ?? false);
    case "run":
      return run(await prepareProgram(session), reporter, invocation.programArguments);
    case "test":
      return run(await prepareTests(session, operands[0] ?? ""), reporter, []);
    case "init":
      return init(session, reporter, path.resolve(operands[0] ?? "."));
    case "clean":
      return finish(await session.perform(() => cleanProject(session.options)), reporter);
  }
}

function finish({ diagnostics }: Outcome<unknown>, reporter: Reporter): number {
  reporter.diagnostics(diagnostics);
  return hasErrors(diagnostics) ? 1 : 0;
}

function describeBuild({ value, diagnostics }: Outcome<Built>, startedAt: number): string {
  if (!value)
    return `Failed with ${count(diagnostics.filter((d) => severityOf(d) === "error").length, "error")}.`;
  const modules = `${count(value.moduleCount, "module")} (${value.compiled.length} compiled)`;
  return `Built ${modules} into ${shownPath(value.target)} in ${Date.now() - startedAt} ms.`;
}

async function build(session: Session, reporter: Reporter): Promise<number> {
  const startedAt = Date.now();
  const outcome = await buildProject(session);
  const exitCode = finish(outcome, reporter);
  reporter.summary(describeBuild(outcome, startedAt));
  return exitCode;
}

function watch(session: Session, reporter: Reporter): Promise<never> {
  let lastReport: string | undefined;
  async function rebuild(): Promise<readonly Diagnostic[]> {
    const startedAt = Date.now();
    const outcome = await buildProject(session).catch(describeBug);
    const isBug = typeof outcome === "string";
    const report = JSON.stringify(isBug ? outcome : outcome.diagnostics.map(toJson));
    const isNews = report !== lastReport || (!isBug && outcome.value?.wroteAnything);
    lastReport = report;
    if (isNews && isBug) reporter.line(outcome);
    if (isNews && !isBug) {
      reporter.diagnostics(outcome.diagnostics);
      reporter.note(`${describeBuild(outcome, startedAt)} Watching for changes.`);
    }
    return isBug ? [] : outcome.diagnostics;
  }
  return watchProject(session, rebuild, (error) => reporter.diagnostics(diagnosticsOf(error)));
}

async function check(session: Session, reporter: Reporter, asJson: boolean): Promise<number> {
  const outcome = await checkProject(session);
  if (asJson) {
    reporter.diagnostics([]);
    writeTo(process.stdout, `${JSON.stringify({ diagnostics: outcome.diagnostics.map(toJson) }, null, 2)}\n`);
    return outcome.value ? 0 : 1;
  }
  const exitCode = finish(outcome, reporter);
  if (outcome.value)
    reporter.summary(`No errors in ${count(outcome.value.compilation.modules.size, "module")}.`);
  return exitCode;
}

async function run(
  outcome: Outcome<Runnable>,
  reporter: Reporter,
  args: readonly string[],
): Promise<number | undefined> {
  const exitCode = finish(outcome, reporter);
  if (!outcome.value) return exitCode;
  try {
    await runProgram(outcome.value, args);
    return undefined;
  } catch (error) {
    console.error(error);
    return 1;
  }
}

async function init(session: Session, reporter: Reporter, folder: string): Promise<number> {
  const outcome = await session.perform(() => initProject(folder));
  for (const file of outcome.value?.written ?? []) reporter.note(`Wrote ${shownPath(file)}`);
  for (const file of outcome.value?.kept ?? []) reporter.note(`Kept your ${shownPath(file)}`);
  for (const script of outcome.value?.keptScripts ?? []) reporter.note(`Kept your "${script}" script`);
  return finish(outcome, reporter);
}
