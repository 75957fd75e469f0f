/** Prints, as JSON, how many of the generated programs reach each pass and each fallback. */
import fc from "fast-check";
import { compileProgram } from "./compile.ts";
import { filesOf, programs } from "./generator/program.ts";

const FALLBACKS = { "dictionary passing": /\$generic\b/, "stack on the heap": /\$deep\b/ };

const counts: Record<string, number> = {};
for (const program of fc.sample(programs, { seed: 1, numRuns: Number(process.argv[2]) })) {
  const reached = new Set<string>();
  const { artifacts } = compileProgram(filesOf(program), { observer: ({ pass }) => void reached.add(pass) });
  const code = [...artifacts.values()].map(({ output }) => output?.code).join();
  for (const [name, sign] of Object.entries(FALLBACKS)) if (sign.test(code)) reached.add(name);
  for (const name of reached) counts[name] = (counts[name] ?? 0) + 1;
}
console.log(JSON.stringify(counts));
