import { buildCoal, buildHandWritten } from "../build-workloads.ts";
import { ONCE, requireAgreement, Sampler } from "../measure.ts";
import { grouped, megabytes, printColumns, printHeading, printRow } from "../report.ts";
import type { Settings } from "./section.ts";

const HEAP_MB = 16;
const HEAP_FLAGS = [`--max-old-space-size=${HEAP_MB}`, "--max-semi-space-size=1"];

export function measureMemory({ isQuick, workloads, folder }: Settings): void {
  const chosen = workloads.filter((workload) => workload.isConstantMemory);
  if (chosen.length === 0) return;
  const sampler = new Sampler(folder);
  const coal = buildCoal(chosen, folder);
  const hand = buildHandWritten(chosen, folder);
  // One word kept for each of the larger number of steps would be many times the heap.
  const sizes = isQuick ? [1_000, 100_000] : [200_000, 20_000_000];

  printHeading("Memory", `Peak megabytes of the whole process, with the heap limited to ${HEAP_MB} MB.`);
  printColumns("Workload", ...sizes.map((size) => `${grouped(size)} steps`));
  const exhausted: string[] = [];
  for (const workload of chosen) {
    const peakAt = (size: number): string => {
      const expected = sampler.sample(hand(workload), size, ONCE).answer;
      try {
        const { answer, peakBytes } = sampler.sample(coal(workload), size, ONCE, HEAP_FLAGS);
        requireAgreement(workload.name, Object.entries({ Coal: answer, "hand-written": expected }));
        return megabytes(peakBytes);
      } catch (error) {
        if (!String(error).includes("heap out of memory")) throw error;
        exhausted.push(workload.name);
        return "out of memory";
      }
    };
    printRow(workload.name, ...sizes.map(peakAt));
  }
  if (exhausted.length > 0) throw new Error(`Not in constant memory: ${[...new Set(exhausted)].join(", ")}`);
}
