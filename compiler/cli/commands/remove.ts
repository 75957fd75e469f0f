import { changePackages } from "../change-packages.ts";
import { defineCommand } from "../command.ts";
import { commonOptions } from "../options.ts";

export const remove = defineCommand({
  describe: "Drop a package, and what only it needed",
  operand: { name: "key", describe: "Its key in coal.json", isRequired: true },
  options: commonOptions,
  perform: ({ operands: [key], values }) =>
    changePackages(values, (installer, context) => installer.remove(context, key)),
});
