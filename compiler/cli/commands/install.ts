import { changePackages } from "../change-packages.ts";
import { defineCommand } from "../command.ts";
import { commonOptions } from "../options.ts";

export const install = defineCommand({
  describe: "Fetch the packages that coal.json needs from git",
  options: {
    frozen: { type: "boolean", describe: "Fail rather than change coal.lock.json" },
    ...commonOptions,
  },
  perform: ({ values }) =>
    changePackages(values, (installer, context) => installer.install(context, values.frozen ?? false)),
});
