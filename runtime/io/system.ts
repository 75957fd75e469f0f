// Actions on the process and its surroundings. Those that can come up empty take `Some` and `None` as arguments.
import { listOf } from "../list.ts";
import { effect, type Action } from "./action.ts";
import { exitProcess } from "./main.ts";
import { delay } from "./node.ts";
import { flushOutput, writeErrorLine, writeOutput } from "./output.ts";

export const ioPrint = (text: string): Action => effect(() => writeOutput(text));

export const ioPrintErrorLine = (text: string): Action => effect(() => writeErrorLine(text));

/** `Debug.trace`. A primitive because it writes without being an action. */
export function ioTrace<T>(line: string, value: T): T {
  writeErrorLine(line);
  return value;
}

export const ioArguments = (): Action => effect(() => listOf(globalThis.process?.argv?.slice(2) ?? []));

export const ioEnvironment = (name: string, some: (value: string) => unknown, none: unknown): Action =>
  effect(() => {
    const value: unknown = globalThis.process?.env?.[name];
    return typeof value === "string" ? some(value) : none;
  });

export const ioExit = (code: number): Action =>
  effect(() => {
    flushOutput();
    return exitProcess(code);
  });

export const ioRandom = (): Action => effect(Math.random);
export const ioNow = (): Action => effect(() => BigInt(Date.now()));

/** A timer set for longer than this fires at once. */
const LONGEST_TIMER = 0x7fffffff;

export const ioSleep = (milliseconds: number): Action =>
  effect(async () => {
    // A timer can also fire a little early, so the clock has the last word.
    const end = performance.now() + milliseconds;
    do await delay(Math.min(Math.ceil(Math.max(0, end - performance.now())), LONGEST_TIMER));
    while (performance.now() < end);
  });
