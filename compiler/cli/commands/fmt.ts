import { outcomeOf } from "../../project/failure.ts";
import { shownPath } from "../../project/files.ts";
import { formatBytes, formatFile } from "../../project/formatting/files.ts";
import { filesToFormat } from "../../project/formatting/selection.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import { commonOptions, inputsOperand } from "../options.ts";
import { count, type Reporter, writeTo } from "../reporter.ts";

export const fmt = defineCommand({
  describe: "Put Coal files in the one style",
  operand: inputsOperand,
  options: {
    check: { type: "boolean", describe: "List the files that would change, and change none" },
    stdin: { type: "boolean", describe: "Format standard input to standard output" },
    ...commonOptions,
  },
  async perform({ operands, values }) {
    const { session, reporter } = openSession(values, operands);
    const onlyChecks = values.check ?? false;
    if (values.stdin) return formatStandardInput(operands[0] ?? "<stdin>", onlyChecks, reporter);
    const selection = await session.perform(async () => filesToFormat(session.options));
    return selection.value ? formatFiles(selection.value, onlyChecks, reporter) : reporter.finish(selection);
  },
});

async function formatStandardInput(name: string, onlyChecks: boolean, reporter: Reporter): Promise<number> {
  const bytes = Buffer.concat(await process.stdin.toArray());
  const outcome = formatBytes(name, bytes);
  if (outcome.value === null) return reporter.finish(outcome);
  if (!onlyChecks) writeTo(process.stdout, outcome.value);
  return onlyChecks && !outcome.value.equals(bytes) ? 1 : 0;
}

/** Whatever is wrong with one file, the others are done. */
function formatFiles(files: readonly string[], onlyChecks: boolean, reporter: Reporter): number {
  const bugs: unknown[] = [];
  let failed = 0;
  let changed = 0;
  for (const file of files) {
    try {
      const { value: differs, diagnostics } = outcomeOf(() => formatFile(file, !onlyChecks));
      reporter.diagnostics(diagnostics);
      if (differs === null) failed++;
      if (differs) changed++;
      if (differs && onlyChecks) writeTo(process.stdout, `${shownPath(file)}\n`);
    } catch (bug) {
      bugs.push(bug);
    }
  }
  if (bugs.length > 0) throw bugs[0];
  reporter.summary(
    `${onlyChecks ? "Would change" : "Changed"} ${changed} of ${count(files.length, "file")}.`,
  );
  return failed > 0 || (onlyChecks && changed > 0) ? 1 : 0;
}
