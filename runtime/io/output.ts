// Buffered standard output. It goes through `process.stdout`, so it keeps its order with the host's own.

const BUFFER_UNITS = 65536;

let buffered = "";
let outputError: unknown;

/** Whether `error` is the one that `flushOutput` threw because the reader has gone, as with `| head`. */
export const isClosedOutput = (error: unknown): boolean =>
  error === outputError && (error as NodeJS.ErrnoException | undefined)?.code === "EPIPE";

export function flushOutput(): void {
  if (buffered === "") return;
  const text = buffered;
  buffered = "";
  const stdout = globalThis.process?.stdout;
  if (!stdout) return console.log(text.replace(/\n$/, ""));
  stdout.write(text);
  if (!stdout.errored) return;
  // The failure is thrown here, so the stream's later report of it must not count as unhandled.
  stdout.once("error", () => {});
  throw (outputError = stdout.errored);
}

export function writeOutput(text: string): void {
  buffered += text;
  if (buffered.length >= BUFFER_UNITS || (isWatched() && text.endsWith("\n"))) flushOutput();
}

let watched: boolean | undefined;

/** A person at a terminal or a browser console sees each line as it is printed. */
function isWatched(): boolean {
  return (watched ??= !globalThis.process?.stdout || globalThis.process.stdout.isTTY === true);
}
