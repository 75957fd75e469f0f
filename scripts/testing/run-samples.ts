/** Compiles the samples that it reads as JSON, runs those that have an output, and prints what happened. */
import fs from "node:fs";
import { renderDiagnostic } from "../../compiler/diagnostics/render.ts";
import { compileProgram, filesOfModules } from "./compile.ts";
import { HANG_MS, type Run, runJavaScript } from "./run.ts";

interface Sample {
  /** The sample comes last, and takes the place of an earlier module of its name. */
  readonly modules: readonly string[];
  readonly output: string | null;
}

interface Report {
  readonly diagnostics: string;
  readonly run: Run | null;
}

async function report({ modules, output }: Sample): Promise<Report> {
  const program = compileProgram(filesOfModules(modules));
  const diagnostics = program.diagnostics.map((one) => renderDiagnostic(one, { color: false })).join("\n");
  const runs = output !== null && diagnostics === "";
  return { diagnostics, run: runs ? await runJavaScript(program, { timeout: HANG_MS }) : null };
}

const reports: Report[] = [];
for (const sample of JSON.parse(fs.readFileSync(0, "utf8")) as Sample[]) reports.push(await report(sample));
console.log(JSON.stringify(reports));
