import { prepareTests } from "../../project/targets/program.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import { commonOptions } from "../options.ts";
import { startProgram } from "../start-program.ts";

export const test = defineCommand({
  describe: "Run every exported value of type Test",
  operand: { name: "filter", describe: "Run only the tests whose names contain this" },
  options: commonOptions,
  async perform({ operands: [filter = ""], values }) {
    const { session, reporter } = openSession(values);
    return startProgram(await prepareTests(session, filter), reporter, []);
  },
});
