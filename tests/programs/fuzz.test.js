// Short, seeded runs of what `npm run fuzz` does at length.
import fs from "node:fs";
import path from "node:path";
import { outputOfScript } from "../support/launch.js";
import { checkout } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

/** Gives the number of cases with each verdict, and throws the report if there is a fault. */
async function campaign(flags, plugins = []) {
  const out = plugins.length > 0 ? scratchFolder() : path.join(checkout, "generated/faults");
  const all = Object.entries({ programs: 0, mutants: 0, seed: 1, out, ...flags });
  const stdout = await outputOfScript(
    "campaign",
    all.map(([name, value]) => `--${name}=${value}`),
    { plugins },
  );
  const tally = stdout.trim().split("\n").at(-1).split(" each: ")[1];
  return Object.fromEntries(
    [...tally.matchAll(/(\d+) ([^;]+)/g)].map(([, count, kind]) => [kind, Number(count)]),
  );
}

/** The report on a compiler that replaces some text in all that it prints. */
function reportWhenReplacing(text, replacement, flags) {
  const spoil = (source) =>
    source.replace(/export function printModule\b/, "function printRightly") +
    `export function printModule(...args) {
      const printed = printRightly(...args);
      return { ...printed, code: printed.code.replaceAll(...${JSON.stringify([text, replacement])}) };
    }`;
  const setup = (build) =>
    build.onLoad({ filter: /compiler.emit.print\.ts$/ }, ({ path: file }) => ({
      contents: spoil(fs.readFileSync(file, "utf8")),
      loader: "ts",
    }));
  return campaign(flags, [{ name: "spoil", setup }]).catch(({ message }) => message);
}

test("generated programs give the oracle's answers, and nearly all are compared", async () => {
  expect((await campaign({ programs: 200 })).agreed).toBeGreaterThan(190);
});

test("mutants give diagnostics, or run as the oracle does", async () => {
  const { diagnostics, agreed } = await campaign({ mutants: 1000 });
  expect(diagnostics).toBeGreaterThan(500);
  expect(agreed).toBeGreaterThan(30);
});

test("a wrong answer is found, and shrunk", async () => {
  const report = await reportWhenReplacing(", 31)", ", 37)", { programs: 15, saved: 1 });
  const [, folder] = /, javascript: wrong answer\nSaved in (.*)/.exec(report);
  expect(fs.readFileSync(path.join(folder, "Main.coal"), "utf8").length).toBeLessThan(700);
});

test("needless work is found, though the answer is right", async () => {
  const idling = "function main() {\nfor (let turn = 0; turn < 100000; turn++) {\n}";
  const report = await reportWhenReplacing("function main() {", idling, { programs: 3, saved: 0 });
  expect(report).toContain("javascript: too much work");
});

test("generated programs reach every pass and every fallback", async () => {
  const passes = ["optimize/passes", "optimize/late"]
    .flatMap((folder) => fs.readdirSync(path.join(checkout, "compiler", folder)))
    .map((file) => path.basename(file, ".ts"))
    .filter((name) => name !== "index");
  const stdout = await outputOfScript("count-passes", ["200"]);
  const counts = JSON.parse(stdout);
  const rare = [...passes, "dictionary passing", "stack on the heap"].filter((name) => !(counts[name] >= 3));
  expect(rare).toEqual([]);
});
