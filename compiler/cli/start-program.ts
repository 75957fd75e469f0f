import type { Outcome } from "../engine/outcome.ts";
import { type Runnable, runProgram } from "../project/targets/program.ts";
import type { Reporter } from "./reporter.ts";

/** Undefined leaves the exit code to the program. */
export async function startProgram(
  outcome: Outcome<Runnable>,
  reporter: Reporter,
  args: readonly string[],
): Promise<number | undefined> {
  const exitCode = reporter.finish(outcome);
  if (!outcome.value) return exitCode;
  try {
    await runProgram(outcome.value, args);
    return undefined;
  } catch (error) {
    console.error(error);
    return 1;
  }
}
