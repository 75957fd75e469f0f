/** Runs the fixtures that its arguments name in the ways that it is told, and prints what happened as JSON. */
import { hasErrors } from "../../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostic } from "../../compiler/diagnostics/render.ts";
import { modulePath } from "../../compiler/engine/layout.ts";
import { compileProgram, type Program } from "./compile.ts";
import { readModules, readOptional } from "./fixtures.ts";
import { HANG_MS, type Run, type RunOptions, runJavaScript, runOracle, TINY_STACK } from "./run.ts";

interface Report {
  /** Why nothing ran. */
  readonly failure?: string;
  readonly runs?: Record<string, Run>;
  /** The emitted modules, by path. */
  readonly code?: Record<string, string>;
}

const WAYS: Record<string, (program: Program, options: RunOptions) => Promise<Run>> = {
  javascript: runJavaScript,
  tinyStack: (program, options) => runJavaScript(program, { ...options, stackLimit: TINY_STACK }),
  oracle: async (program, options) => {
    const { stdout, error } = await runOracle(program, options);
    return { stdout, error };
  },
};

const [ways, ...fixtures] = process.argv.slice(2);

async function report(fixture: string): Promise<Report> {
  const program = compileProgram(readModules(fixture));
  if (hasErrors(program.diagnostics))
    return { failure: program.diagnostics.map((one) => renderDiagnostic(one, { color: false })).join("\n") };
  const options = { stdin: readOptional(fixture, "stdin"), timeout: HANG_MS };
  const runs: Report["runs"] = {};
  for (const way of ways.split(",")) runs[way] = await WAYS[way](program, options);
  const code = [...program.artifacts].map(([id, { output }]) => [modulePath(id), output!.code]);
  return { runs, code: Object.fromEntries(code) as Report["code"] };
}

const reports: Record<string, Report> = {};
for (const fixture of fixtures)
  reports[fixture] = await report(fixture).catch((error: Error) => ({
    failure: (error.cause instanceof Error ? error.cause : error).stack,
  }));
console.log(JSON.stringify(reports));
