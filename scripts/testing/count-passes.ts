/** Prints, as JSON, how many of the generated programs reach each pass and each fallback. */
import fc from "fast-check";
import { compileProgram } from "./compile.ts";
import { filesOf, programs } from "./generator/program.ts";
import { fired } from "./watch-passes.ts";

const FALLBACKS = { "dictionary passing": /\$generic\b/, "stack on the heap": /\$deep\b/ };

const counts: Record<string, number> = {};
for (const program of fc.sample(programs, { seed: 1, numRuns: Number(process.argv[2]) })) {
  fired.clear();
  const code = [...compileProgram(filesOf(program)).artifacts.values()]
    .map(({ output }) => output?.code)
    .join();
  for (const [name, sign] of Object.entries(FALLBACKS)) if (sign.test(code)) fired.add(name);
  for (const name of fired) counts[name] = (counts[name] ?? 0) + 1;
}
console.log(JSON.stringify(counts));
