/** The process that runs one version of one workload: `sampler.mjs module size warmUpMs sampleMs samples`. */
import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";

export interface Sampled {
  readonly answer: string;
  /** For each sample, the milliseconds that one call took. */
  readonly times: number[];
  readonly peakBytes: number;
}

type Answer = number | bigint | string;

const [file, ...numbers] = process.argv.slice(2);
const [size, warmUpMs, sampleMs, samples] = numbers.map(Number);
const { run } = (await import(pathToFileURL(file).href)) as { run: (size: number) => Answer };

let answer: Answer = "";

function timeCalls(leastMs: number): number {
  const start = performance.now();
  let calls = 0;
  let elapsed: number;
  do {
    answer = run(size);
    // V8 puts off joining a string's parts until it is read, and that work belongs to the workload.
    if (typeof answer === "string" && answer.includes("\0")) throw new Error("The answer is not text");
    calls++;
    elapsed = performance.now() - start;
  } while (elapsed < leastMs);
  return elapsed / calls;
}

if (warmUpMs > 0) for (let part = 0; part < 3; part++) timeCalls(warmUpMs / 3);
const times = Array.from({ length: samples }, () => timeCalls(sampleMs));
const peakBytes = process.resourceUsage().maxRSS * 1024;
const text = String(answer);
const digest = text.length > 40 ? createHash("sha1").update(text).digest("hex") : text;
console.log(JSON.stringify({ answer: digest, times, peakBytes } satisfies Sampled));
