/**
 * Builds generated layouts with the API, all in this one process, and prints what became of each as JSON.
 * Its arguments are the rule to try, a folder to work in, a seed and a number of layouts.
 */
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { build } from "../../../lib/api/index.js";
import { histories, layouts, mayWarn, writeLayout } from "./generate.js";

async function answerOf(file) {
  globalThis.loads = 0;
  return import(pathToFileURL(file).href).then(
    (module) => module.word(),
    (error) => `${error.code}: ${error.message}`,
  );
}

function snapshot(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  return names.map((name) => {
    const file = path.join(folder, name);
    const stats = fs.statSync(file);
    return [name, stats.mode, stats.isFile() && fs.readFileSync(file, "utf8")].join();
  });
}

/** `coalc run` imports a foreign file where it is. Node keeps what it has loaded, so that gets a twin of its own. */
async function sameAsSources(home, layout) {
  writeLayout(`${home}-twin`, layout);
  const expected = await answerOf(`${home}-twin/app/src/Main.ffi.mjs`);
  const outDir = writeLayout(home, layout);
  const { ok, diagnostics } = await build({ directory: `${home}/app`, outDir });
  for (const name of ["beside", "app/src", "app/lib", "app/nested"]) {
    fs.rmSync(path.join(home, name), { recursive: true, force: true });
  }
  const actual = await answerOf(`${outDir}/_coal/foreign/Main.mjs`);
  return { layout, mayWarn: mayWarn(layout), ok, diagnostics, expected, actual };
}

async function sameAsClean(home, history) {
  const outcomeOf = async (place, layout, cache) => {
    const outDir = writeLayout(place, layout);
    const { ok, diagnostics } = await build({ directory: `${place}/app`, outDir, cache });
    return { ok, warnings: diagnostics.map(({ code, line }) => [code, line]), files: snapshot(outDir) };
  };
  const steps = [];
  for (const [index, layout] of history.entries()) {
    const cached = await outcomeOf(home, layout, true);
    if (index > 0) steps.push({ cached, clean: await outcomeOf(`${home}-${index}`, layout, false) });
  }
  return { history, steps };
}

const rules = { sources: [layouts, sameAsSources], clean: [histories, sameAsClean] };
const [rule, folder, seed, numRuns] = process.argv.slice(2);
const [arbitrary, attempt] = rules[rule];
const results = [];
for (const sample of fc.sample(arbitrary, { seed: Number(seed), numRuns: Number(numRuns) })) {
  results.push(await attempt(path.join(folder, String(results.length)), sample));
}
fs.writeFileSync(path.join(folder, "results.json"), JSON.stringify(results));
