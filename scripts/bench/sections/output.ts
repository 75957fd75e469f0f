import { buildCoal, buildHandWritten, buildRescript } from "../build-workloads.ts";
import { geometricMean, median, Sampler } from "../measure.ts";
import { grouped, milliseconds, printColumns, printHeading, printRow, ratio } from "../report.ts";
import type { Settings } from "./section.ts";

export async function measureOutput({ isQuick, effort, workloads, folder }: Settings): Promise<void> {
  const sampler = new Sampler(folder);
  const coal = buildCoal(workloads, folder);
  const rescript = buildRescript(workloads, folder);
  const hand = buildHandWritten(workloads, folder);

  printHeading(
    "Output",
    "Median milliseconds for one call, after warm-up. A ratio under 1 means that Coal is faster.",
  );
  printColumns(
    "Workload",
    "Size",
    "Coal",
    "ReScript",
    "Hand-written",
    "Coal / ReScript",
    "Coal / hand-written",
  );
  const ratios: number[][] = [];
  for (const workload of workloads) {
    const size = isQuick ? workload.tinySize : workload.size;
    const files = { Coal: coal(workload), ReScript: rescript(workload), "hand-written": hand(workload) };
    const times = (await sampler.compare(workload.name, files, size, effort)).map(median);
    const against = [times[0] / times[1], times[0] / times[2]];
    ratios.push(against);
    printRow(workload.name, grouped(size), ...times.map(milliseconds), ...against.map(ratio));
  }
  const means = [0, 1].map((peer) => `**${ratio(geometricMean(ratios.map((row) => row[peer])))}**`);
  printRow("**Geometric mean**", "", "", "", "", ...means);
}
