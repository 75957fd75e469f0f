import { prepareProgram } from "../../project/targets/program.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import { commonOptions, entryPointOption } from "../options.ts";
import { startProgram } from "../start-program.ts";

export const run = defineCommand({
  describe: "Build and run main; arguments after -- go to the program",
  operand: { name: "file", describe: "The module to run (default: the project's entry point)" },
  options: { ...entryPointOption, ...commonOptions },
  takesProgramArguments: true,
  async perform({ operands, values, programArguments }) {
    const { session, reporter } = openSession(values, operands);
    return startProgram(await prepareProgram(session), reporter, programArguments);
  },
});
