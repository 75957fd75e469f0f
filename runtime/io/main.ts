import { runAction, type Action } from "./action.ts";
import { ignore, isClosedOutput } from "./output.ts";

type Stream = NodeJS.WriteStream & { _handle?: { setBlocking?: (blocking: boolean) => void } };

/** Ends the process once all that was written has left it. The promise never settles. */
export function exitProcess(code: number): Promise<never> {
  const { process } = globalThis;
  return new Promise(() => {
    process?.stdout?.write("", () => process.stderr.write("", () => process.exit(code)));
  });
}

/** Runs a whole program. An error is printed and ends it with code 1; a closed pipe ends it quietly. */
export async function runMain(action: Action): Promise<void> {
  const { process } = globalThis;
  for (const stream of [process?.stdout, process?.stderr] as (Stream | undefined)[]) {
    // Otherwise Node queues without limit what a slow pipe cannot take yet, and drops it at `process.exit`.
    stream?._handle?.setBlocking?.(true);
    stream?.on("error", ignore);
  }
  try {
    await runAction(action);
  } catch (error) {
    const isQuiet = isClosedOutput(error);
    if (!isQuiet) console.error(error);
    void exitProcess(isQuiet ? 0 : 1);
  }
}
