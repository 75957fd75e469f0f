import fs from "node:fs";
import { geometricMean, interleave, median, requireAgreement } from "../measure.ts";
import { PROGRAMS } from "../programs/programs.ts";
import { ProgramRunner } from "../programs/runner.ts";
import { grouped, megabytes, milliseconds, printColumns, printHeading, printRow, ratio } from "../report.ts";
import type { Settings } from "./section.ts";

const MEASURES = [
  { title: "Wall ms", key: "wallMs", write: milliseconds },
  { title: "Processor ms", key: "processorMs", write: milliseconds },
  { title: "Peak MB", key: "peakBytes", write: megabytes },
] as const;

export async function measurePrograms({ isQuick, effort, folder }: Settings): Promise<void> {
  const runner = new ProgramRunner(folder);
  printHeading(
    "Whole programs",
    "Medians for the whole process: Coal's, then JavaScript's, then their ratio.",
  );
  printColumns("Program", "Input kB", ...MEASURES.flatMap(({ title }) => [title, "Ratio"]));
  const ratios = MEASURES.map((): number[] => []);
  for (const program of PROGRAMS) {
    const files = runner.prepare(program, isQuick ? program.tinySize : program.size);
    const trials = [files.coal, files.hand].map((script) => () => runner.run(script, files.input));
    const [coal, hand] = await interleave(effort.rounds, trials);
    requireAgreement(program.name, [
      ...coal.map(({ answer }) => ["Coal", answer] as const),
      ...hand.map(({ answer }) => ["JavaScript", answer] as const),
    ]);
    const cells = MEASURES.flatMap(({ key, write }, index) => {
      const [ours, theirs] = [coal, hand].map((runs) => median(runs.map((usage) => usage[key])));
      ratios[index].push(ours / theirs);
      return [`${write(ours)} / ${write(theirs)}`, ratio(ours / theirs)];
    });
    printRow(program.name, grouped(Math.round(fs.statSync(files.input).size / 1000)), ...cells);
  }
  printRow(
    "**Geometric mean**",
    "",
    ...ratios.flatMap((column) => ["", `**${ratio(geometricMean(column))}**`]),
  );
}
