import { changePackages } from "../change-packages.ts";
import { defineCommand } from "../command.ts";
import { commonOptions } from "../options.ts";

export const add = defineCommand({
  describe: "Add a package from git, and install it",
  operand: { name: "url", describe: "Its repository", isRequired: true },
  options: {
    version: { type: "string", describe: 'The versions to accept, such as ">=1.2.0 <2.0.0" (default: any)' },
    name: { type: "string", describe: "Its key in coal.json (default: the name that it gives itself)" },
    ...commonOptions,
  },
  perform: ({ operands: [url], values }) =>
    changePackages(values, (installer, context) => installer.add(context, url, values)),
});
