// Every fixture under fixtures/programs runs under the oracle, as JavaScript, and as JavaScript that keeps
// nearly all of its stack on the heap. Those under fixtures/depth are too big for all but plain JavaScript.
// ONLY=text picks the fixtures whose path has the text. UPDATE=1 rewrites each <Module>.mjs.snapshot.
import fs from "node:fs";
import path from "node:path";
import { listFixtures } from "../../scripts/testing/fixtures.ts";
import { outputOfScript } from "../support/launch.js";
import { checkout } from "../support/places.js";

const inFixtures = (...parts) => path.join(checkout, "fixtures", ...parts);

describe.each([
  ["programs", ["oracle"]],
  ["programs", ["javascript", "tinyStack"]],
  ["depth", ["javascript"]],
])("%s %j", (group, ways) => {
  const fixtures = listFixtures(group).filter((fixture) => fixture.includes(process.env.ONLY ?? ""));
  if (fixtures.length === 0) return;
  let reports;

  // Jest's sandbox is slow and has a stack of its own, so the programs run in one plain Node process.
  beforeAll(async () => {
    const hasLargeStack = ways.includes("oracle");
    const stdout = await outputOfScript("run-fixtures", [ways.join(), ...fixtures], { hasLargeStack });
    reports = JSON.parse(stdout);
  });

  test.each(fixtures)("%s", (fixture) => {
    const { failure, runs, code } = reports[fixture];
    if (failure) throw new Error(failure);
    const expected = { stdout: fs.readFileSync(inFixtures(fixture, "stdout"), "utf8"), error: null };
    expect(runs).toEqual(Object.fromEntries(ways.map((way) => [way, expected])));

    for (const [file, text] of Object.entries(code)) {
      const snapshot = inFixtures(fixture, `${file}.snapshot`);
      if (!fs.existsSync(snapshot)) continue;
      if (process.env.UPDATE) fs.writeFileSync(snapshot, text);
      expect(text).toBe(fs.readFileSync(snapshot, "utf8"));
    }
  });
});
