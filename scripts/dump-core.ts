/** npm run core -- FILE... [--pass NAME]... [--only TEXT], after a build. Prints Core as each pass leaves it. */
import fs from "node:fs";
import { parseArgs } from "node:util";
import { printDefinition } from "../compiler/core/print.ts";
import { type Checkpoint, verify } from "../compiler/core/verify.ts";
import { hasErrors } from "../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostic } from "../compiler/diagnostics/render.ts";
import { compileProgram, filesOfModules } from "./testing/compile.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { pass: { type: "string", multiple: true }, only: { type: "string", default: "" } },
});

function observer(checkpoint: Checkpoint): void {
  const { pass, definition } = checkpoint;
  verify(checkpoint);
  const isWanted = (values.pass?.includes(pass) ?? true) && definition.id.includes(values.only);
  if (isWanted) console.log(`-- ${pass}\n${printDefinition(definition)}\n`);
}

const files = filesOfModules(positionals.map((file) => fs.readFileSync(file, "utf8")));
const { diagnostics } = compileProgram(files, { observer });
for (const diagnostic of diagnostics) console.error(renderDiagnostic(diagnostic, { color: false }));
if (hasErrors(diagnostics)) process.exitCode = 1;
