/** What must hold of a generated program, and of a mutant. */
import { hasErrors, severityOf } from "../../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostic, toJson } from "../../compiler/diagnostics/render.ts";
import { isPlainMain } from "../../compiler/engine/launcher.ts";
import { CompilerBug } from "../../compiler/pipeline/bug.ts";
import { compileProgram, type Files, type Program } from "./compile.ts";
import { interpret, type Run, runJavaScript, TIMED_OUT, TINY_STACK, within } from "./run.ts";

/** With a `detail`, it is a fault. Faults with one `kind` are taken to be the same. */
export interface Verdict {
  readonly kind: string;
  readonly detail?: string;
}

// In milliseconds of processor time. Reaching the first only cuts a run short; reaching the second is a fault.
const PATIENCE = 250;
const HANG = 5000;

/** The engine's time limit goes by the clock, so on a busy machine an attempt is made again with more. */
async function limited<Result extends Pick<Run, "error">>(
  budget: number,
  attempt: (timeout: number) => Promise<Result>,
): Promise<Result> {
  for (let timeout = budget * 2; ; timeout *= 3) {
    const before = process.cpuUsage();
    const result = await attempt(timeout);
    if (result.error !== TIMED_OUT || process.cpuUsage(before).user > budget * 1000) return result;
  }
}

const isOverflow = ({ error }: Run): boolean => /^RangeError: .*bignum/s.test(error ?? "");
const isTooCostly = ({ error }: Run): boolean =>
  error === TIMED_OUT || /^RangeError: (Invalid (string|array) length|Maximum BigInt size)/.test(error ?? "");

/** The interpreter says what is right. An overflow there may be dropped or moved, as all pure code may. */
async function compareRuns(program: Program, stdin?: string): Promise<Verdict> {
  const expected = await limited(PATIENCE, (timeout) => interpret(program, { stdin, timeout }));
  if (isTooCostly(expected)) return { kind: "too costly to interpret" };
  if (expected.error && !isOverflow(expected))
    return { kind: `interpreter: ${general(expected.error)}`, detail: expected.error };
  for (const stackLimit of [undefined, TINY_STACK]) {
    const run = await limited(expected.error ? PATIENCE : HANG, (timeout) =>
      runJavaScript(program, { stdin, stackLimit, timeout }),
    );
    const agrees = expected.error
      ? (!run.error || isOverflow(run) || isTooCostly(run)) &&
        (run.stdout.startsWith(expected.stdout) || (run.error && expected.stdout.startsWith(run.stdout)))
      : !run.error && run.stdout === expected.stdout;
    if (agrees) continue;
    const kind = `${stackLimit ? "tiny stack" : "javascript"}: ${general(run.error ?? "wrong answer")}`;
    return { kind, detail: JSON.stringify({ expected, run }, null, 2).slice(0, 2000) };
  }
  return { kind: expected.error ? "nat overflow" : "agreed" };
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
    const { program } = await limited(HANG, async (timeout) => {
      const compiled = within(timeout, () => compileProgram(files, { boundary }));
      return compiled === TIMED_OUT ? { error: compiled } : { error: null, program: compiled };
    });
    return program ? await then(program) : { kind: "compiling does not end", detail: "" };
  } catch (error) {
    const [phase, cause] =
      error instanceof CompilerBug ? [error.phase, error.cause] : ["outside the phases", error];
    return { kind: `crash, ${phase}: ${general(String(cause))}`, detail: String((cause as Error).stack) };
  }
}

export const judgeGenerated = (files: Files, boundary: boolean): Promise<Verdict> =>
  judge(files, boundary, async (program) => {
    const error = program.diagnostics.find((diagnostic) => severityOf(diagnostic) === "error");
    if (!error) return compareRuns(program);
    return { kind: `rejected: ${general(error.message)}`, detail: renderDiagnostic(error, { color: false }) };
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
    const run = await runJavaScript(program, { loadOnly: true, timeout: PATIENCE });
    if (!run.error || isOverflow(run) || isTooCostly(run)) return { kind: "loaded, with no main" };
    return { kind: `loading: ${general(run.error)}`, detail: run.error };
  });
