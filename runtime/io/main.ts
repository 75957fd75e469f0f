import { effect, ioBind, ioPure, runAction, type Action } from "./action.ts";
import { ignore, isClosedOutput } from "./output.ts";

type Stream = NodeJS.WriteStream & { _handle?: { setBlocking?: (blocking: boolean) => void } };

/** Node's own exit code for a top-level await that never settles. */
const STUCK = 13;
/** What a shell reports of a program that SIGPIPE has ended. */
const CLOSED_PIPE = 141;

/** Ends the process once all that was written has left it. The promise never settles. */
export function exitProcess(code: number): Promise<never> {
  const { process } = globalThis;
  return new Promise(() => {
    process?.stdout?.write("", () => process.stderr.write("", () => process.exit(code)));
  });
}

/** Makes an exit listener that turns success into failure. */
const failingExit = (reason: string, failure: number) => (code: number) => {
  if (code !== 0) return;
  console.error(reason);
  process.exitCode = failure;
};

/** Runs a whole program. It ends with code 0 only if the action gets to its end, or asks for that code. */
export async function runMain(action: Action): Promise<void> {
  const { process } = globalThis;
  for (const stream of [process?.stdout, process?.stderr] as (Stream | undefined)[]) {
    // Otherwise Node queues without limit what a slow pipe cannot take yet, and drops it at `process.exit`.
    stream?._handle?.setBlocking?.(true);
    stream?.on("error", ignore);
  }
  const stuck = failingExit("The program did not finish: it waits for a promise that never settles.", STUCK);
  const onIdle = (): unknown => process.once("exit", stuck);
  process?.once?.("beforeExit", onIdle);
  try {
    await runAction(action);
  } catch (error) {
    const isQuiet = isClosedOutput(error);
    if (!isQuiet) console.error(error);
    void exitProcess(isQuiet ? CLOSED_PIPE : 1);
  }
  process?.off?.("beforeExit", onIdle).off("exit", stuck);
}

/**
 * Runs the test that `make` gives. What stops it goes to `failed` as text, so that one test cannot end a whole
 * run. One that ends the process all the same makes the run fail.
 */
export function ioAttempt(make: (unit: undefined) => Action, failed: (reason: string) => unknown): Action {
  return effect(async () => {
    const onExit = failingExit("A test ended the process before all the tests had run.", 1);
    let onIdle = ignore;
    const stuck = new Promise((resolve) => {
      // Going on in a new turn of the event loop makes Node report the next standstill too.
      onIdle = () => setImmediate(() => resolve(failed("waits for a promise that never settles")));
    });
    process.on("beforeExit", onIdle).on("exit", onExit);
    try {
      return await Promise.race([runAction(ioBind(ioPure(undefined), () => make(undefined))), stuck]);
    } catch (error) {
      return failed(`threw ${String(error)}`);
    } finally {
      process.off("beforeExit", onIdle).off("exit", onExit);
    }
  });
}
