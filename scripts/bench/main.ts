/** `npm run bench -- [--quick] [sections] [workloads]` prints Markdown tables. Run it after `npm run build`. */
import fs from "node:fs";
import { parseArgs } from "node:util";
import { ONCE, THOROUGH } from "./measure.ts";
import { commandOfBuild } from "./other-build.ts";
import { COALC, emptyFolder, GENERATED } from "./places.ts";
import { describeMachine } from "./report.ts";
import { measureBoundary } from "./sections/boundary.ts";
import { measureBuilds, measureScaling, measureStartUp, measureV8Flags } from "./sections/compiler.ts";
import { measureEditor } from "./sections/editor.ts";
import { measureMemory } from "./sections/memory.ts";
import { measureOutput } from "./sections/output.ts";
import { measurePrograms } from "./sections/programs.ts";
import { measureRepl } from "./sections/repl.ts";
import type { Section, Settings } from "./sections/section.ts";
import { measureSize } from "./sections/size.ts";
import { measureStackSafety } from "./sections/stack.ts";
import { WORKLOADS } from "./workloads.ts";

const SECTIONS = new Map<string, Section>([
  ["output", measureOutput],
  ["programs", measurePrograms],
  ["memory", measureMemory],
  ["stack", measureStackSafety],
  ["boundary", measureBoundary],
  ["size", measureSize],
  ["compiler", measureBuilds],
  ["scaling", measureScaling],
  ["v8-flags", measureV8Flags],
  ["editor", measureEditor],
  ["repl", measureRepl],
  ["start-up", measureStartUp],
]);

const USAGE = `Usage: npm run bench -- [--quick] [--rounds N] [--against BUILD] [sections] [workloads]

  --quick          check the answers at tiny sizes; the times then mean nothing
  --rounds N       processes for each version (default ${THOROUGH.rounds})
  --against BUILD  compare build times with another coalc: a built checkout, or a git revision
  sections         ${[...SECTIONS.keys()].join(", ")} (default: all, or output if workloads are named)
  workloads        ${WORKLOADS.map(({ name }) => name).join(", ")}`;

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments(): { names: string[]; isQuick: boolean; rounds?: string; against?: string } {
  try {
    const options = {
      quick: { type: "boolean" },
      rounds: { type: "string" },
      against: { type: "string" },
    } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    return {
      names: positionals,
      isQuick: values.quick === true,
      rounds: values.rounds,
      against: values.against,
    };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

function findBuild(name: string): Settings["against"] {
  try {
    return { name, command: commandOfBuild(name) };
  } catch (error) {
    return refuse(`--against: ${(error as Error).message}`);
  }
}

const { names, isQuick, rounds, against: otherBuild } = readArguments();
const namedSections = names.filter((name) => SECTIONS.has(name));
const namedWorkloads = WORKLOADS.filter(({ name }) => names.includes(name));
const unknown = names.find(
  (name) => !SECTIONS.has(name) && !WORKLOADS.some((workload) => workload.name === name),
);
if (unknown !== undefined) refuse(`There is no section or workload called ${unknown}.`);
if (rounds !== undefined && !/^[1-9]\d*$/.test(rounds)) refuse("--rounds takes a positive whole number.");
if (!fs.existsSync(COALC)) refuse("Run `npm run build` first.");

const defaultSections = namedWorkloads.length > 0 ? ["output"] : [...SECTIONS.keys()];
const workloads = namedWorkloads.length > 0 ? namedWorkloads : WORKLOADS;
const usualEffort = isQuick ? ONCE : THOROUGH;
const effort = { ...usualEffort, rounds: Number(rounds ?? usualEffort.rounds) };
const against = otherBuild === undefined ? null : findBuild(otherBuild);

console.log(describeMachine());
if (isQuick) console.log("\nThis is a quick run: the answers are checked, but the times mean nothing.");
for (const name of namedSections.length > 0 ? namedSections : defaultSections) {
  try {
    await SECTIONS.get(name)!({ isQuick, effort, workloads, against, folder: emptyFolder(GENERATED, name) });
  } catch (error) {
    console.error(`\n${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
