import { describeBug, explain } from "../project/failure.ts";
import { fullParse } from "./full-parse.ts";
import { quickParse } from "./quick-parse.ts";
import { Reporter, writeTo } from "./reporter.ts";

const WRONG_USAGE = 2;
const BUG = 70;

/** Gives the exit code, or undefined to leave that to a program that it has started. */
export async function main(args: readonly string[]): Promise<number | undefined> {
  try {
    const parsed = quickParse(args) ?? (await fullParse(args));
    if ("command" in parsed) return await parsed.command.perform(parsed);
    if ("help" in parsed) {
      writeTo(process.stdout, `${parsed.help}\n`);
      return 0;
    }
    writeTo(process.stderr, `coalc: ${parsed.misuse}\nRun coalc --help to see the commands and options.\n`);
    return WRONG_USAGE;
  } catch (error) {
    const diagnostics = explain(error);
    if (diagnostics) return new Reporter(false).finish({ value: null, diagnostics });
    writeTo(process.stderr, `${describeBug(error)}\n`);
    if (process.env.COALC_DEBUG) console.error(error);
    return BUG;
  }
}
