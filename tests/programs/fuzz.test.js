// Short, seeded runs of what `npm run fuzz` does at length.
import fs from "node:fs";
import path from "node:path";
import { outputOfScript } from "../support/launch.js";
import { checkout } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

/** Gives the number of cases with each verdict. */
async function campaign({ programs = 0, mutants = 0 }, plugins = []) {
  const out = plugins.length > 0 ? scratchFolder() : path.join(checkout, "generated/faults");
  const flags = [`--programs=${programs}`, `--mutants=${mutants}`, "--seed=1", `--out=${out}`];
  const stdout = await outputOfScript("campaign", flags, { plugins });
  const tally = stdout.trim().split("\n").at(-1).split(" s: ")[1];
  return Object.fromEntries(
    [...tally.matchAll(/(\d+) ([^;]+)/g)].map(([, count, kind]) => [kind, Number(count)]),
  );
}

/** Changes some of the compiler's files as they are bundled. */
const editing = (files, edit) => ({
  name: "edit",
  setup: (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      const name = files.find((candidate) => path.join(checkout, "compiler", candidate) === file);
      return name && { contents: edit(fs.readFileSync(file, "utf8"), name), loader: "ts" };
    }),
});

test("generated programs give the interpreter's answers", async () => {
  expect((await campaign({ programs: 200 })).agreed).toBeGreaterThan(180);
});

test("mutants give diagnostics, or run as the interpreter does", async () => {
  const { diagnostics, agreed } = await campaign({ mutants: 1000 });
  expect(diagnostics).toBeGreaterThan(500);
  expect(agreed).toBeGreaterThan(30);
});

test("a wrong answer is found, and shrunk", async () => {
  const miscompile = editing(
    ["emit/print.ts"],
    (text) =>
      text.replace(/export function printModule\b/, "function printRightly") +
      `export function printModule(...args) {
      const printed = printRightly(...args);
      return { ...printed, code: printed.code.replaceAll(", 31)", ", 37)") };
    }`,
  );
  const report = await campaign({ programs: 25 }, [miscompile]).catch(({ message }) => message);
  const [, folder] = /FAULT javascript: wrong answer\nSaved in (.*)/.exec(report);
  expect(fs.readFileSync(path.join(folder, "Main.coal"), "utf8").length).toBeLessThan(1000);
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
