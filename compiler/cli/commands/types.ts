import type { Built } from "../../project/targets/modules.ts";
import { writeTypes } from "../../project/targets/types.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import { commonOptions, inputsOperand } from "../options.ts";
import { performOnce, performOnChange } from "../repeat.ts";
import { count } from "../reporter.ts";

export const types = defineCommand({
  describe: "Write TypeScript declarations beside the sources",
  operand: inputsOperand,
  options: {
    watch: { type: "boolean", describe: "Write them again after every change" },
    ...commonOptions,
  },
  perform({ operands, values }) {
    const task = { ...openSession(values, operands), work: writeTypes, describe };
    return values.watch ? performOnChange(task) : performOnce(task);
  },
});

const describe = ({ moduleCount }: Built): string => `Typed ${count(moduleCount, "module")}`;
