import { diagnosticsAsJson } from "../../project/editor/load.ts";
import { checkProject } from "../../project/targets/modules.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import { commonOptions, entryPointOption, inputsOperand } from "../options.ts";
import { count, writeTo } from "../reporter.ts";

export const check = defineCommand({
  describe: "Report errors and warnings",
  operand: inputsOperand,
  options: {
    json: { type: "boolean", describe: "Print the diagnostics as JSON on stdout" },
    ...entryPointOption,
    ...commonOptions,
  },
  async perform({ operands, values }) {
    const { session, reporter } = openSession(values, operands);
    const outcome = await checkProject(session);
    const { value: program, diagnostics } = outcome;
    if (values.json) {
      reporter.endProgress();
      const report = { diagnostics: diagnosticsAsJson(session, diagnostics) };
      writeTo(process.stdout, `${JSON.stringify(report, null, 2)}\n`);
      return program ? 0 : 1;
    }
    const exitCode = reporter.finish(outcome);
    if (program) reporter.summary(`No errors in ${count(program.compilation.modules.size, "module")}.`);
    return exitCode;
  },
});
