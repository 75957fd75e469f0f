// Standard input, read in chunks from a pipe, a file or a terminal.
import type { Encoding } from "../encodings.ts";
import { effect, type Action } from "./action.ts";
import { Decoder } from "./decoder.ts";
import { delay, errorCode, fileSystem } from "./node.ts";
import { flushOutput, writeErrorLine } from "./output.ts";

const CHUNK_BYTES = 65536;
const RETRY_MILLISECONDS = 5;

let reader: { bytes: Buffer; decoder: Decoder } | undefined;
/** Unread text is `carried`, which has no line end that anyone is waiting for, and then `chunk` from `offset`. */
let carried = "";
let chunk = "";
let offset = 0;
let hasEnded = false;

function warn(line: number, encoding: Encoding): void {
  const name = encoding === "utf-8" ? "UTF-8" : "UTF-16";
  writeErrorLine(
    `warning: line ${line} of standard input is not ${name}, so some characters are read as U+FFFD. ` +
      "Save the input as UTF-8.",
  );
}

/** Moves on to the next chunk. Gives false if the input is non-blocking and has nothing yet. */
function readChunk(): boolean {
  flushOutput();
  const { readSync } = fileSystem();
  const { bytes, decoder } = (reader ??= { bytes: Buffer.alloc(CHUNK_BYTES), decoder: new Decoder(warn) });
  let count = 0;
  try {
    count = readSync(0, bytes);
  } catch (error) {
    if (["EAGAIN", "EINTR"].includes(errorCode(error))) return false;
    if (errorCode(error) !== "EOF") throw error;
  }
  hasEnded = count === 0;
  carried += chunk.slice(offset);
  chunk = decoder.decode(bytes.subarray(0, count), hasEnded);
  offset = 0;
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
