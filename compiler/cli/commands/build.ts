import { shownPath } from "../../project/files.ts";
import { buildProject, type Built } from "../../project/targets/modules.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import * as shared from "../options.ts";
import { performOnce, performOnChange } from "../repeat.ts";
import { count } from "../reporter.ts";

export const build = defineCommand({
  describe: "Compile to ES modules, or to one bundle",
  operand: shared.inputsOperand,
  options: {
    ...shared.outDirOption,
    watch: { type: "boolean", describe: "Build again after every change" },
    ...shared.bundleOptions,
    ...shared.entryPointOption,
    ...shared.commonOptions,
  },
  findMisuse: shared.findStrayBundleOption,
  perform({ operands, values }) {
    const task = { ...openSession(values, operands), work: buildProject, describe };
    return values.watch ? performOnChange(task) : performOnce(task);
  },
});

const describe = ({ moduleCount, compiled, target }: Built): string =>
  `Built ${count(moduleCount, "module")} (${compiled.length} compiled) into ${shownPath(target)}`;
