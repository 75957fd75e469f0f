import { createRequire } from "node:module";
import { replBundle } from "../../project/installation.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import { commonOptions } from "../options.ts";
import { writeTo } from "../reporter.ts";

export const repl = defineCommand({
  describe: "Try expressions and definitions, a line at a time",
  options: commonOptions,
  async perform({ values }) {
    const { session, reporter } = openSession(values);
    const load = createRequire(import.meta.filename);
    const { converse } = load(replBundle) as typeof import("../../project/repl/terminal.ts");
    return converse(session.options, {
      answer: (text) => writeTo(process.stdout, `${text}\n`),
      complain: (text) => reporter.line(text),
      report: (diagnostics) => reporter.diagnostics(diagnostics),
    });
  },
});
