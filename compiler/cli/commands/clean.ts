import { cleanProject } from "../../project/output/clean.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import { commonOptions, outDirOption } from "../options.ts";

export const clean = defineCommand({
  describe: "Remove what coalc wrote",
  options: { ...outDirOption, ...commonOptions },
  async perform({ values }) {
    const { session, reporter } = openSession(values);
    return reporter.finish(await session.perform(() => cleanProject(session.options)));
  },
});
