import path from "node:path";
import { interleave, median, requireAgreement, timed } from "../measure.ts";
import { COALC, writeFiles } from "../places.ts";
import { type Cost, node } from "../processes.ts";
import { Project } from "../project/project.ts";
import { grouped, megabytes, milliseconds, printColumns, printHeading, printRow, ratio } from "../report.ts";
import type { Settings } from "./section.ts";

const modulesFor = (isQuick: boolean): number => (isQuick ? 10 : 100);

function pairOf(samples: readonly number[][]): string[] {
  const [first, second] = samples.map(median);
  return [milliseconds(first), milliseconds(second), ratio(first / second)];
}

const printPair = (label: string, samples: readonly number[][]): void => printRow(label, ...pairOf(samples));

function printCosts(label: string, sides: readonly Cost[][]): void {
  const wall = sides.map((costs) => costs.map((cost) => cost.wall));
  const processor = sides.map((costs) => costs.flatMap((cost) => cost.processor ?? []));
  printRow(label, ...pairOf(wall), ...(processor[0].length > 0 ? pairOf(processor) : ["", "", ""]));
}

export async function measureBuilds({ isQuick, effort, folder, against }: Settings): Promise<void> {
  const modules = modulesFor(isQuick);
  const coal = new Project("coal", modules, folder);
  const peerName = against?.name ?? "ReScript";
  const peer = against
    ? new Project("coal", modules, path.join(folder, "other"), against.command)
    : new Project("rescript", modules, folder);
  const compareAnswers = (): void =>
    requireAgreement("the generated project", [
      ["Coal", coal.answer()],
      [peerName, peer.answer()],
    ]);
  const measure = async (label: string, step: (project: Project) => Cost): Promise<void> => {
    printCosts(label, await interleave(effort.rounds, [() => step(coal), () => step(peer)]));
    compareAnswers();
  };

  printHeading(
    "Compiler",
    `Median milliseconds of the whole process, on one generated program of ${modules} modules: ` +
      `${grouped(coal.lines)} lines of Coal${against ? "" : `, ${grouped(peer.lines)} of ReScript`}. ` +
      "An edit changes one function's body in a module of the middle layer.",
  );
  const columns = (clock: string): string[] => [`Coal, ${clock}`, `${peerName}, ${clock}`, "Ratio"];
  printColumns("Build", ...columns("wall"), ...columns("processor"));
  await measure("Cold", (project) => project.buildCold());
  await measure("No change", (project) => project.build());
  await measure("One edit", (project) => project.buildAfterEdit());
  printCosts("One edit under watch", [
    await coal.watchEdits(effort.rounds),
    await peer.watchEdits(effort.rounds),
  ]);
  compareAnswers();
}

export async function measureScaling({ isQuick, effort, folder }: Settings): Promise<void> {
  const sizes = [modulesFor(isQuick), modulesFor(isQuick) * (isQuick ? 2 : 10)];
  const projects = sizes.map((modules) => new Project("coal", modules, folder));

  printHeading("Scaling", "Cold builds of the generated Coal program.");
  printColumns("Modules", "Lines", "Median ms", "Ratio", "Peak MB");
  const trials = projects.map((project) => () => project.buildCold().wall);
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
