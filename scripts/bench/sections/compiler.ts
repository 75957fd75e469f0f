import path from "node:path";
import { interleave, median, requireAgreement, timed } from "../measure.ts";
import { COALC, writeFiles } from "../places.ts";
import { node } from "../processes.ts";
import { Project } from "../project/project.ts";
import { grouped, megabytes, milliseconds, printColumns, printHeading, printRow, ratio } from "../report.ts";
import type { Settings } from "./section.ts";

const modulesFor = (isQuick: boolean): number => (isQuick ? 10 : 100);

function printPair(label: string, samples: readonly number[][]): void {
  const [first, second] = samples.map(median);
  printRow(label, milliseconds(first), milliseconds(second), ratio(first / second));
}

export async function measureBuilds({ isQuick, effort, folder }: Settings): Promise<void> {
  const modules = modulesFor(isQuick);
  const coal = new Project("coal", modules, folder);
  const rescript = new Project("rescript", modules, folder);
  const compareAnswers = (): void =>
    requireAgreement(
      "the generated project",
      Object.entries({ Coal: coal.answer(), ReScript: rescript.answer() }),
    );
  const measure = async (label: string, step: (project: Project) => number): Promise<void> => {
    printPair(label, await interleave(effort.rounds, [() => step(coal), () => step(rescript)]));
    compareAnswers();
  };

  printHeading(
    "Compiler",
    `Median milliseconds of the whole process, on one generated program of ${modules} modules: ` +
      `${grouped(coal.lines)} lines of Coal, ${grouped(rescript.lines)} of ReScript. ` +
      "An edit changes one function's body in a module of the middle layer.",
  );
  printColumns("Build", "Coal", "ReScript", "Coal / ReScript");
  await measure("Cold", (project) => project.buildCold());
  await measure("No change", (project) => project.build());
  await measure("One edit", (project) => project.buildAfterEdit());
  printPair("One edit under watch", [
    await coal.watchEdits(effort.rounds),
    await rescript.watchEdits(effort.rounds),
  ]);
  compareAnswers();
}

export async function measureScaling({ isQuick, effort, folder }: Settings): Promise<void> {
  const sizes = [modulesFor(isQuick), modulesFor(isQuick) * (isQuick ? 2 : 10)];
  const projects = sizes.map((modules) => new Project("coal", modules, folder));

  printHeading("Scaling", "Cold builds of the generated Coal program.");
  printColumns("Modules", "Lines", "Median ms", "Ratio", "Peak MB");
  const trials = projects.map((project) => () => project.buildCold());
  const times = (await interleave(Math.ceil(effort.rounds / 2), trials)).map(median);
  projects.forEach((project, i) => {
    const figures = [
      milliseconds(times[i]),
      ratio(times[i] / times[0]),
      megabytes(project.coldUsage().maxRSS * 1024),
    ];
    printRow(grouped(sizes[i]), grouped(project.lines), ...figures);
  });
}

export async function measureV8Flags({ isQuick, effort, folder }: Settings): Promise<void> {
  const project = new Project("coal", modulesFor(isQuick), folder);
  const processorTime = (nodeFlags: readonly string[]): number => {
    const { userCPUTime, systemCPUTime } = project.coldUsage(nodeFlags);
    return (userCPUTime + systemCPUTime) / 1000;
  };

  printHeading(
    "V8 flags",
    "Median milliseconds of processor time for a cold build of the generated program.",
  );
  printColumns("Node", "With coalc's flags", "Without", "Ratio");
  // This flag is V8's default, and coalc leaves alone a process that was started with it.
  const trials = [() => processorTime([]), () => processorTime(["--turbo-inlining"])];
  printPair(process.version, await interleave(effort.rounds, trials));
}

export async function measureStartUp({ effort, folder }: Settings): Promise<void> {
  const options = { cwd: folder, env: { ...process.env, XDG_CACHE_HOME: path.join(folder, "cache") } };
  let version = 0;
  const edit = (): void => {
    const main = `fun main() = println_string("Hello, world ${++version}")`;
    writeFiles(folder, [["Main.coal", `module Main {\n  import IO(println_string)\n  ${main}\n}\n`]]);
  };
  const run = (): void => {
    const printed = node([COALC, "run", "Main.coal"], options);
    requireAgreement("hello world", Object.entries({ printed, expected: `Hello, world ${version}\n` }));
  };
  const runEdited = (): number => {
    edit();
    return timed(run);
  };

  printHeading("Start-up", "Median milliseconds of the whole process.");
  printColumns("Hello world", "`coalc run`", "`node -e 0`", "Ratio");
  runEdited();
  const trials = [runEdited, () => timed(run), () => timed(() => node(["-e", "0"]))];
  const [edited, unchanged, bare] = await interleave(effort.rounds * effort.samples, trials);
  printPair("Just edited", [edited, bare]);
  printPair("Unchanged", [unchanged, bare]);
}
