import fs from "node:fs";
import path from "node:path";
import { buildCoal, buildHandWritten } from "../../scripts/bench/build-workloads.ts";
import { ONCE, Sampler } from "../../scripts/bench/measure.ts";
import { BENCH } from "../../scripts/bench/places.ts";
import { stripDepth } from "../../scripts/bench/strip-depth.ts";
import { WORKLOADS } from "../../scripts/bench/workloads.ts";
import { scratchFolder } from "../support/scratch.js";

let sampler, coal, hand;
const named = (name) => WORKLOADS.find((workload) => workload.name === name);

beforeAll(() => {
  const folder = scratchFolder();
  sampler = new Sampler(folder);
  coal = buildCoal(WORKLOADS, folder);
  hand = buildHandWritten(WORKLOADS, folder);
});

test("every folder is a listed workload", () => {
  const entries = fs.readdirSync(path.join(BENCH, "workloads"), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  expect(folders.sort()).toEqual(WORKLOADS.map(({ name }) => name).sort());
});

test.each(WORKLOADS)("$name gives the hand-written answer", (workload) => {
  const answerOf = (built) => sampler.sample(built(workload), workload.tinySize, ONCE).answer;
  expect(answerOf(coal)).toBe(answerOf(hand));
});

test("answers that disagree are an error", async () => {
  const files = { first: hand(named("queens")), second: hand(named("sorting")) };
  await expect(sampler.compare("a mix-up", files, 6, ONCE)).rejects.toThrow(/disagree:\n {2}first: 4\n/);
});

test.each(WORKLOADS.filter(({ isShallowRecursion }) => isShallowRecursion))(
  "stripping takes every trace of the depth from $name",
  (workload) => {
    const emitted = fs.readFileSync(coal(workload), "utf8");
    const traces = /depth = 0|depth > |depth \+ /;
    expect(emitted).toMatch(traces);
    expect(stripDepth(emitted)).not.toMatch(traces);
  },
);

test("a sample's peak memory leaves out that of the process that asks for it", () => {
  const ballast = Buffer.alloc(200_000_000, 1);
  expect(sampler.sample(hand(named("queens")), 4, ONCE).peakBytes).toBeLessThan(ballast.length);
});
