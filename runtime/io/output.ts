// Buffered standard output. It goes through `process.stdout`, so it keeps its order with the host's own.

const BUFFER_UNITS = 65536;

let buffered = "";
let watched: boolean | undefined;
/** The stream, while it holds text that it can only pass on, or fail to, once the event loop turns. */
let backedUp: NodeJS.WriteStream | undefined;
let outputError: unknown;

/** Whether `error` is the one that a write threw because the reader has gone, as with `| head`. */
export const isClosedOutput = (error: unknown): boolean =>
  error === outputError && (error as NodeJS.ErrnoException | undefined)?.code === "EPIPE";

export const ignore = (): void => {};

export function flushOutput(): void {
  if (buffered === "") return;
  const text = buffered;
  buffered = "";
  const stdout = globalThis.process?.stdout;
  if (!stdout) return console.log(text.replace(/\n$/, ""));
  stdout.write(text);
  if (!stdout.errored && !stdout.writableLength) return;
  // A failure reaches the action that wrote, so the stream's own report of it must not count as unhandled.
  stdout.off("error", ignore).on("error", ignore);
  if (stdout.errored) throw (outputError = stdout.errored);
  backedUp = stdout;
}

/** Gives a promise if the writer has to wait, which keeps memory bounded however slow the reader is. */
export function writeOutput(text: string): Promise<void> | undefined {
  buffered += text;
  if (buffered.length >= BUFFER_UNITS || (isWatched() && text.endsWith("\n"))) flushOutput();
  return backedUp && drained(backedUp);
}

/** Standard error is not buffered, and what was printed before it goes out first. */
export function writeErrorLine(text: string): void {
  flushOutput();
  const stderr = globalThis.process?.stderr;
  if (stderr) stderr.write(`${text}\n`);
  else console.error(text);
}

function drained(stdout: NodeJS.WriteStream): Promise<void> {
  backedUp = undefined;
  return new Promise((resolve, reject) => {
    stdout.write("", (error) => (error ? reject((outputError = error)) : resolve()));
  });
}

/** A person at a terminal or a browser console sees each line as it is printed. */
function isWatched(): boolean {
  return (watched ??= !globalThis.process?.stdout || globalThis.process.stdout.isTTY === true);
}
