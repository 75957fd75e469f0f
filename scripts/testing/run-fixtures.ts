/** Runs the fixtures that its arguments name in each way, and prints what happened as JSON. */
import { hasErrors } from "../../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostic } from "../../compiler/diagnostics/render.ts";
import { modulePath } from "../../compiler/engine/layout.ts";
import { compileProgram } from "./compile.ts";
import { readModules, readOptional } from "./fixtures.ts";
import { HANG_MS, interpret, type Run, runJavaScript, TINY_STACK } from "./run.ts";

interface Report {
  /** Why nothing ran. */
  readonly failure?: string;
  readonly runs?: Record<string, Run>;
  /** The emitted modules, by path. */
  readonly code?: Record<string, string>;
}

async function report(fixture: string): Promise<Report> {
  const program = compileProgram(readModules(fixture));
  if (hasErrors(program.diagnostics))
    return { failure: program.diagnostics.map((one) => renderDiagnostic(one, { color: false })).join("\n") };
  const options = { stdin: readOptional(fixture, "stdin"), timeout: HANG_MS };
  const runs: Report["runs"] = { javascript: await runJavaScript(program, options) };
  if (!fixture.startsWith("depth/")) {
    runs.tinyStack = await runJavaScript(program, { ...options, stackLimit: TINY_STACK });
    runs.interpreter = await interpret(program, options);
  }
  const code = [...program.artifacts].map(([id, { output }]) => [modulePath(id), output!.code]);
  return { runs, code: Object.fromEntries(code) as Report["code"] };
}

const reports: Record<string, Report> = {};
for (const fixture of process.argv.slice(2))
  reports[fixture] = await report(fixture).catch((error: Error) => ({
    failure: (error.cause instanceof Error ? error.cause : error).stack,
  }));
console.log(JSON.stringify(reports));
