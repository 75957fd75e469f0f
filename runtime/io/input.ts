// Standard input, read in chunks from a pipe, a file or a terminal.
import type { Encoding } from "../encodings.ts";
import { effect, type Action } from "./action.ts";
import { Decoder } from "./decoder.ts";
import { openInput, type ByteSource } from "./input-bytes.ts";
import { flushOutput, writeErrorLine } from "./output.ts";

let reader: { nextBytes: ByteSource; decoder: Decoder } | undefined;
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

/** Moves on to the next chunk, or gives a promise of the moment to try again. */
function readChunk(): Promise<void> | undefined {
  flushOutput();
  const { nextBytes, decoder } = (reader ??= { nextBytes: openInput(), decoder: new Decoder(warn) });
  const bytes = nextBytes();
  if ("then" in bytes) return bytes;
  hasEnded = bytes.length === 0;
  carried += chunk.slice(offset);
  chunk = decoder.decode(bytes, hasEnded);
  offset = 0;
  return undefined;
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
    const waiting = readChunk();
    if (waiting) return waiting.then(() => readUntil(isEnough, take));
  }
  return take();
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
