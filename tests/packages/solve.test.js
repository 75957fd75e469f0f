import fc from "fast-check";
import semver from "semver";
import { solve } from "../../compiler/project/packages/install/solve.ts";
import { releasesIn } from "../../compiler/project/packages/install/versions.ts";

const requirements = (ranges, askedBy) =>
  Object.entries(ranges).map(([key, range]) => ({ key, source: `/${key}`, range, askedBy }));

/** `world` has what each version of each package needs. Gives the versions, or who asked for what. */
async function solved(wanted, world, lockedVersions = {}, asked = new Set()) {
  const locked = Object.entries(lockedVersions).map(([key, version]) => [
    key,
    { source: `/${key}`, version, commit: version },
  ]);
  const solution = await solve(requirements(wanted, "app"), new Map(locked), {
    async releasesAt(source) {
      asked.add(`tags of ${source}`);
      return semver
        .rsort(Object.keys(world[source.slice(1)]))
        .map((version) => ({ version, commit: version }));
    },
    isSameRepository: (a, b) => a === b,
    async requirementsOf(key, { version }) {
      asked.add(`${key} ${version}`);
      return world[key][version] && requirements(world[key][version], `${key} ${version}`);
    },
  });
  if (solution.kind === "solved")
    return Object.fromEntries(Array.from(solution.chosen, ([key, { version }]) => [key, version]));
  return [...solution.conflict.requirements].map(({ askedBy, key, range }) => `${askedBy}: ${key} ${range}`);
}

const leaf = (...versions) => Object.fromEntries(versions.map((version) => [version, {}]));
const c = leaf("1.0.0", "1.5.0", "2.0.0");

test("tags that are full versions count, highest first, and an annotated one means its commit", () => {
  const tags = ["v1.2.0", "1.10.0", "v1.10.0-rc.1", "v2", "2.1", "latest", "old/3.0.0", "v1.2.0^{}"];
  const listing = tags.map((tag, index) => `${String(index).repeat(40)}\trefs/tags/${tag}\n`).join("");
  expect(releasesIn(listing).map(({ version, commit }) => `${version} ${commit[0]}`)).toEqual([
    "1.10.0 1",
    "1.10.0-rc.1 2",
    "1.2.0 7",
  ]);
});

test.each([
  [
    "a diamond shares the highest that suits both",
    { a: "*", b: "*" },
    { a: { "1.0.0": { c: ">=1.0.0" } }, b: { "1.0.0": { c: "<2.0.0" } }, c },
    { a: "1.0.0", b: "1.0.0", c: "1.5.0" },
  ],
  [
    "an older parent solves a conflict",
    { a: "*", c: "<2.0.0" },
    { a: { "1.0.0": { c: "1" }, "2.0.0": { c: "2", d: "*" } }, c, d: c },
    { a: "1.0.0", c: "1.5.0" },
  ],
  [
    "a parent is not held back for a child that is listed first",
    { c: "*", b: "*" },
    { b: { "1.0.0": { a: "*" } }, a: { "1.0.0": {}, "2.0.0": { c: "1" } }, c },
    { a: "2.0.0", b: "1.0.0", c: "1.5.0" },
  ],
  [
    "a cycle that rules out the version that began it",
    { a: "*" },
    { a: { "1.0.0": { b: "*" }, "2.0.0": { b: "*" } }, b: { "1.0.0": { a: "1" } } },
    { a: "1.0.0", b: "1.0.0" },
  ],
  ["no pre-release unasked", { a: "*" }, { a: leaf("1.0.0", "2.0.0-rc.1") }, { a: "1.0.0" }],
  [
    "a pre-release that only a later package asks for",
    { b: "*", a: "*" },
    { a: { "1.0.0": { b: ">=1.0.0-rc.1" } }, b: leaf("1.0.0-rc.2") },
    { a: "1.0.0", b: "1.0.0-rc.2" },
  ],
  [
    "a conflict says who asked for what, past a version that is no package",
    { a: "*", c: "1" },
    { a: { "0.1.0": null, "1.0.0": { c: "2" } }, c },
    ["app: c 1", "a 1.0.0: c 2"],
  ],
])("%s", async (_, wanted, world, expected) => {
  expect(await solved(wanted, world)).toEqual(expected);
});

describe("locked versions", () => {
  const world = {
    a: { "1.0.0": { c: "1" }, "2.0.0": { c: "2" } },
    b: { "1.0.0": { c: "1" }, "2.0.0": { c: "2" } },
    c,
  };
  const locked = { a: "1.0.0", c: "1.0.0" };

  test("stay, and no tags are asked for", async () => {
    const asked = new Set();
    expect(await solved({ c: "*", a: "*" }, world, locked, asked)).toEqual(locked);
    expect([...asked].sort()).toEqual(["a 1.0.0", "c 1.0.0"]);
  });

  test("make a newcomer give way", async () => {
    expect(await solved({ b: "*", a: "*" }, world, locked)).toEqual({ ...locked, b: "1.0.0" });
  });

  test("move when they must", async () => {
    expect(await solved({ b: "2", a: "*" }, world, locked)).toEqual({ a: "2.0.0", b: "2.0.0", c: "2.0.0" });
  });
});

test("a conflict fetches no other version of packages that have no part in it", async () => {
  const bystanders = Array.from({ length: 30 }, (_, index) => `p${index}`);
  const world = { ...Object.fromEntries(bystanders.map((key) => [key, c])), a: { "1.0.0": { c: "3" } }, c };
  const asked = new Set();
  const wanted = Object.fromEntries([...bystanders, "a"].map((key) => [key, "*"]));
  expect(await solved(wanted, world, {}, asked)).toEqual(["a 1.0.0: c 3"]);
  expect([...asked].filter((question) => /^p\d+ 1/.test(question))).toEqual([]);
});

test("finds a solution exactly when trying every combination does", async () => {
  const keys = ["a", "b", "c", "d"];
  const versions = ["1.0.0", "2.0.0", "3.0.0"];
  const recordOf = (names, value) => fc.record(Object.fromEntries(names.map((name) => [name, value])));
  const ranges = fc.dictionary(fc.constantFrom(...keys), fc.constantFrom("*", "1", "2", "3", "<3", ">1"), {
    maxKeys: 3,
  });
  const locks = fc.dictionary(fc.constantFrom(...keys), fc.constantFrom(...versions));
  const combinations = keys.reduce(
    (all, key) => all.flatMap((one) => [one, ...versions.map((version) => ({ ...one, [key]: version }))]),
    [{}],
  );
  const outcomes = new Set();
  const cases = fc.sample(fc.tuple(ranges, recordOf(keys, recordOf(versions, ranges)), locks), {
    seed: 1,
    numRuns: 200,
  });
  for (const [wanted, world, locked] of cases) {
    const holds = (chosen) =>
      [wanted, ...Object.entries(chosen).map(([key, version]) => world[key][version])].every((needs) =>
        Object.entries(needs).every(([key, range]) => key in chosen && semver.satisfies(chosen[key], range)),
      );
    const result = await solved(wanted, world, locked);
    const isSolved = !Array.isArray(result);
    outcomes.add(isSolved);
    expect([wanted, world, isSolved ? holds(result) : !combinations.some(holds)]).toEqual([
      wanted,
      world,
      true,
    ]);
  }
  expect(outcomes.size).toBe(2);
});
