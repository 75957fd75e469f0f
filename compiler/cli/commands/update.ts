import { changePackages } from "../change-packages.ts";
import { defineCommand } from "../command.ts";
import { commonOptions } from "../options.ts";

export const update = defineCommand({
  describe: "Move packages to their highest versions that fit",
  operand: { name: "keys", describe: "Which (default: all)", repeats: true },
  options: commonOptions,
  perform: ({ operands, values }) =>
    changePackages(values, (installer, context) => installer.update(context, operands)),
});
