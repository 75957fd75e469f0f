import fs from "node:fs";
import path from "node:path";
import { buildCoal } from "../build-workloads.ts";
import { geometricMean, median, Sampler } from "../measure.ts";
import { emptyFolder } from "../places.ts";
import { milliseconds, printColumns, printHeading, printRow, ratio } from "../report.ts";
import { stripDepth } from "../strip-depth.ts";
import type { Settings } from "./section.ts";

function copyStripped(from: string, to: string): void {
  fs.cpSync(from, to, { recursive: true });
  let isChanged = false;
  for (const name of fs.readdirSync(to, { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".mjs") || path.basename(name) === "runtime.mjs") continue;
    const code = fs.readFileSync(path.join(to, name), "utf8");
    const stripped = stripDepth(code);
    isChanged ||= stripped !== code;
    fs.writeFileSync(path.join(to, name), stripped);
  }
  if (!isChanged) throw new Error(`Found no depth check to strip in ${from}`);
}

export async function measureStackSafety({ isQuick, effort, workloads, folder }: Settings): Promise<void> {
  const chosen = workloads.filter((workload) => workload.isShallowRecursion);
  if (chosen.length === 0) return;
  const sampler = new Sampler(folder);

  printHeading(
    "Stack safety",
    "Median milliseconds of the emitted code, and of the same code with its depth checks and arguments cut out. " +
      "The last column compares their fastest samples, which other work on the machine disturbs least.",
  );
  printColumns("Workload", "Emitted", "Stripped", "Ratio", "Ratio of fastest");
  const ratios: number[] = [];
  const bestRatios: number[] = [];
  for (const workload of chosen) {
    const emitted = buildCoal([workload], emptyFolder(folder, workload.name))(workload);
    const stripped = path.join(folder, workload.name, "stripped", path.basename(emitted));
    copyStripped(path.dirname(emitted), path.dirname(stripped));
    const size = isQuick ? workload.tinySize : workload.size;
    const samples = await sampler.compare(workload.name, { emitted, stripped }, size, effort);
    const [safe, unsafe] = samples.map(median);
    const best = Math.min(...samples[0]) / Math.min(...samples[1]);
    bestRatios.push(best);
    ratios.push(safe / unsafe);
    printRow(workload.name, milliseconds(safe), milliseconds(unsafe), ratio(safe / unsafe), ratio(best));
  }
  printRow(
    "**Geometric mean**",
    "",
    "",
    ...[ratios, bestRatios].map((all) => `**${ratio(geometricMean(all))}**`),
  );
}
