// Standard input, read in chunks and decoded as UTF-8, from a pipe, a file or a terminal.
import { effect, type Action } from "./action.ts";
import { delay, errorCode, fileSystem, nodeModule } from "./node.ts";
import { flushOutput } from "./output.ts";

const CHUNK_BYTES = 65536;
const RETRY_MILLISECONDS = 5;

let reader: { bytes: Buffer; decoder: import("node:string_decoder").StringDecoder } | undefined;
/** Unread text is `carried`, which has no line end that anyone is waiting for, and then `chunk` from `offset`. */
let carried = "";
let chunk = "";
let offset = 0;
let isAtStart = true;
let hasEnded = false;

/** Moves on to the next chunk. Gives false if the input is non-blocking and has nothing yet. */
function readChunk(): boolean {
  flushOutput();
  const { readSync } = fileSystem();
  const { StringDecoder } = nodeModule<typeof import("node:string_decoder")>("string_decoder");
  const { bytes, decoder } = (reader ??= { bytes: Buffer.alloc(CHUNK_BYTES), decoder: new StringDecoder() });
  let count = 0;
  try {
    count = readSync(0, bytes);
  } catch (error) {
    if (["EAGAIN", "EINTR"].includes(errorCode(error))) return false;
    if (errorCode(error) !== "EOF") throw error;
  }
  hasEnded = count === 0;
  carried += chunk.slice(offset);
  chunk = hasEnded ? decoder.end() : decoder.write(bytes.subarray(0, count));
  offset = isAtStart && chunk.startsWith("\ufeff") ? 1 : 0;
  isAtStart &&= chunk === "";
  return true;
}

function takeUpTo(end: number, skipped: number): string {
  const text = carried + chunk.slice(offset, end);
  carried = "";
  offset = end + skipped;
  return text;
}

/** Reads until `isEnough` or the end, then gives what `take` does; a promise of it only if it had to wait. */
function readUntil(isEnough: () => boolean, take: () => unknown): unknown {
  while (!hasEnded && !isEnough()) {
    if (!readChunk()) return waitUntil(isEnough).then(take);
  }
  return take();
}

async function waitUntil(isEnough: () => boolean): Promise<void> {
  while (!hasEnded && !isEnough()) {
    if (!readChunk()) await delay(RETRY_MILLISECONDS);
  }
}

export function ioReadLine(some: (line: string) => unknown, none: unknown): Action {
  const take = (): unknown => {
    const end = chunk.indexOf("\n", offset);
    if (end < 0) {
      const last = takeUpTo(chunk.length, 0);
      return last === "" ? none : some(last);
    }
    const line = takeUpTo(end, 1);
    return some(line.endsWith("\r") ? line.slice(0, -1) : line);
  };
  return effect(() => readUntil(() => chunk.includes("\n", offset), take));
}

export function ioReadAll(): Action {
  const take = (): string => takeUpTo(chunk.length, 0);
  return effect(() => readUntil(() => false, take));
}
