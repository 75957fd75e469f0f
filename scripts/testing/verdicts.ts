/** What must hold of a generated program, and of a mutant. */
import { hasErrors, severityOf } from "../../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostic, toJson } from "../../compiler/diagnostics/render.ts";
import { isPlainMain } from "../../compiler/engine/launcher.ts";
import { CompilerBug } from "../../compiler/pipeline/bug.ts";
import { compileProgram, type Files, type Program } from "./compile.ts";
import { Meter, OUT_OF_STEPS } from "./meter.ts";
import { type Run, runJavaScript, runOracle, TIMED_OUT, TINY_STACK, within } from "./run.ts";

/** With a `detail`, it is a fault. Faults with one `kind` are taken to be the same. */
export interface Verdict {
  readonly kind: string;
  readonly detail?: string;
}

/** Steps limit the runs, so only the compiler needs a clock. */
const COMPILER_HANG_MS = 60_000;

const MOST_ORACLE_STEPS = 100_000;

/** The oracle counts each expression and pattern, and the output only each body, so a fair output spends fewer. */
const allowanceAfter = (oracleSteps: number): number => oracleSteps + 200;

const isOverflow = (error: string | null): boolean => /^RangeError: .*bignum/s.test(error ?? "");
const isOutOfSteps = (error: string | null): boolean => error?.endsWith(OUT_OF_STEPS) ?? false;
const isTooCostly = (error: string | null): boolean =>
  isOutOfSteps(error) ||
  /^RangeError: (Invalid (string|array) length|Maximum (BigInt|call stack) size)/.test(error ?? "");

const TOO_COSTLY = "too costly for the oracle";

/** The oracle says what is right, and how much work it may take. */
async function compareRuns(program: Program, stdin?: string): Promise<Verdict> {
  const spent = new Meter(MOST_ORACLE_STEPS);
  const expected = await runOracle(program, { stdin, meter: spent });
  const errors = [expected.error, expected.loadError].filter((error) => error !== null);
  if (errors.some(isTooCostly)) return { kind: TOO_COSTLY };
  const unexplained = errors.find((error) => !isOverflow(error));
  if (unexplained) return { kind: `oracle: ${general(unexplained)}`, detail: unexplained };
  const overflows = errors.length > 0;
  for (const stackLimit of [undefined, TINY_STACK]) {
    // Moving the stack to the heap takes steps of its own, as does computing generic constants for JavaScript to import.
    const mustBeThrifty = !stackLimit && !program.hasBoundary && !overflows;
    const meter = new Meter(mustBeThrifty ? allowanceAfter(spent.steps) : MOST_ORACLE_STEPS * 10);
    const run = await runJavaScript(program, { stdin, stackLimit, meter });
    const fault = overflows ? faultAfterOverflow(expected, run) : faultOf(expected, run, spent, meter);
    if (fault === null) continue;
    const detail = JSON.stringify({ expected, run, oracle: spent, output: meter }, null, 2).slice(0, 2000);
    return { kind: `${stackLimit ? "tiny stack" : "javascript"}: ${fault}`, detail };
  }
  return { kind: overflows ? "nat overflow" : "agreed" };
}

function faultOf(expected: Run, run: Run, oracle: Meter, output: Meter): string | null {
  if (isOutOfSteps(run.error)) return "too much work";
  if (run.error) return general(run.error);
  if (run.stdout !== expected.stdout) return "wrong answer";
  return output.foreignCalls > oracle.foreignCalls ? "too many foreign calls" : null;
}

/** Pure code may be dropped or moved, so the output may overflow sooner, later or never. */
function faultAfterOverflow(expected: Run, run: Run): string | null {
  if (run.error && !isOverflow(run.error) && !isTooCostly(run.error)) return general(run.error);
  const wentFurther = expected.error !== null && run.stdout.startsWith(expected.stdout);
  const stoppedSooner = run.error !== null && expected.stdout.startsWith(run.stdout);
  return wentFurther || stoppedSooner || run.stdout === expected.stdout ? null : "wrong answer";
}

/** Leaves out the names and numbers that differ from one case of a fault to the next. */
const general = (message: string): string =>
  message
    .split("\n")[0]
    .replace(/`[^`]*`|'[^']*'|\S*[\d$]\S*|\S+(?= is not)/g, "_")
    .slice(0, 100);

async function judge(
  files: Files,
  boundary: boolean,
  then: (program: Program) => Promise<Verdict>,
): Promise<Verdict> {
  try {
    const program = within(COMPILER_HANG_MS, () => compileProgram(files, { boundary }));
    return program === TIMED_OUT ? { kind: "compiling does not end", detail: "" } : await then(program);
  } catch (error) {
    const [phase, cause] =
      error instanceof CompilerBug ? [error.phase, error.cause] : ["outside the phases", error];
    return { kind: `crash, ${phase}: ${general(String(cause))}`, detail: String((cause as Error).stack) };
  }
}

/** A program with a `doubt` may be refused with that code. It is tiny, so if it is accepted it has to end soon. */
export const judgeGenerated = (files: Files, boundary: boolean, doubt: string | null): Promise<Verdict> =>
  judge(files, boundary, async (program) => {
    const error = program.diagnostics.find((diagnostic) => severityOf(diagnostic) === "error");
    if (error?.code === doubt) return { kind: "refused, as it may be" };
    if (error)
      return {
        kind: `rejected: ${general(error.message)}`,
        detail: renderDiagnostic(error, { color: false }),
      };
    const verdict = await compareRuns(program);
    return doubt && verdict.kind === TOO_COSTLY
      ? { kind: "accepted, and does not end", detail: "" }
      : verdict;
  });

export const judgeMutant = (files: Files, boundary: boolean, stdin?: string): Promise<Verdict> =>
  judge(files, boundary, async (program) => {
    for (const diagnostic of program.diagnostics) {
      const { span, source, message, hint } = diagnostic;
      const text = renderDiagnostic(diagnostic, { color: false }) + JSON.stringify(toJson(diagnostic));
      if (!(span.start >= 0 && span.start <= span.end && span.end <= source.text.length))
        return { kind: `span outside the file: ${general(message)}`, detail: text };
      const leak = /undefined|\[object |NaN/.exec(`${message} ${hint ?? ""}`)?.[0];
      if (leak && !source.text.includes(leak)) return { kind: `garbled: ${general(message)}`, detail: text };
    }
    if (hasErrors(program.diagnostics)) return { kind: "diagnostics" };
    const modules = [...program.artifacts.values()];
    if (modules.some(({ output }) => !output)) return { kind: "no error and no output", detail: "" };
    if (modules.some(({ foreignUses }) => foreignUses.length > 0)) return { kind: "needs a foreign file" };
    const main = program.artifacts.get("Main")?.interface.values.find(({ id }) => id === "Main/main");
    if (main && isPlainMain(main.scheme)) return compareRuns(program, stdin);
    const run = await runJavaScript(program, {
      loadOnly: true,
      meter: new Meter(MOST_ORACLE_STEPS),
    });
    if (!run.error || isOverflow(run.error) || isTooCostly(run.error))
      return { kind: "loaded, with no main" };
    return { kind: `loading: ${general(run.error)}`, detail: run.error };
  });
