import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { median } from "../measure.ts";
import { COALC } from "../places.ts";
import { grouped, milliseconds, printColumns, printHeading, printRow } from "../report.ts";
import type { Settings } from "./section.ts";

const STEPS_IN_A_ROW = 50;

export async function measureRepl({ isQuick, folder }: Settings): Promise<void> {
  const child = spawn(process.execPath, [COALC, "repl"], { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  /** Each function calls the one before it, so the last depends on every earlier line. */
  async function timeStep(step: number): Promise<number> {
    const body = step === 0 ? "n" : `f${step - 1}(n) + length([n])`;
    const start = performance.now();
    child.stdin.write(`fun f${step}(n : nat) : nat = ${body}\nsum(map(f${step}, [0, 0]))\n`);
    const { value: answer } = await answers.next();
    if (answer !== `${2 * step} : nat`) throw new Error(`step ${step} answered ${answer}`);
    return performance.now() - start;
  }

  printHeading(
    "REPL",
    `Milliseconds to take a definition and answer an expression, over ${STEPS_IN_A_ROW} steps.`,
  );
  printColumns("Earlier lines", "Median", "Slowest");
  try {
    const times: number[] = [];
    for (const first of isQuick ? [1] : [1, 100, 1000]) {
      while (times.length < first + STEPS_IN_A_ROW) times.push(await timeStep(times.length));
      const row = times.slice(first);
      printRow(grouped(2 * first), milliseconds(median(row)), milliseconds(Math.max(...row)));
    }
  } finally {
    child.stdin.end();
  }
}
