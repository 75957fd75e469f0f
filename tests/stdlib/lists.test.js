import fc from "fast-check";
import { plain } from "../support/values.js";
import { importFixture, seeded } from "./support.js";

const Lists = await importFixture("Lists");
const integers = fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 80, size: "max" });
const counts = fc.nat(90);
const check = (...parts) => fc.assert(fc.property(...parts), seeded);

test("sorting is stable, and agrees with Array's", () => {
  check(integers, (xs) => {
    const pairs = xs.map((x, position) => [x, position]);
    expect(plain(Lists.sorts(pairs))).toEqual([
      xs.toSorted((a, b) => a - b),
      pairs.toSorted(([a], [b]) => a - b),
      pairs.toSorted(([a], [b]) => b - a),
    ]);
  });
});

test("sorting takes at most n log n comparisons", () => {
  const xs = Array.from({ length: 4096 }, (_, index) => (index * 2654435761) % 4093);
  for (const input of [xs, xs.toSorted((a, b) => a - b), xs.map(() => 0)]) {
    let comparisons = 0;
    Lists.sort_by_difference((a, b) => (comparisons++, a - b), input);
    expect(comparisons).toBeGreaterThanOrEqual(4095);
    expect(comparisons).toBeLessThanOrEqual(4096 * 12);
  }
});

test("parts of a list agree with Array's", () => {
  check(integers, counts, counts, (xs, from, to) => {
    const option = (x) => (x === undefined ? { tag: "None" } : { tag: "Some", _0: x });
    const stop = xs.findIndex((x) => x >= 15);
    expect(plain(Lists.parts(from, to, xs))).toEqual({
      take: xs.slice(0, from),
      drop: xs.slice(from),
      slice: xs.slice(from, to),
      element: option(xs[from]),
      last: option(xs.at(-1)),
      found: option(xs[stop]),
      spans: stop < 0 ? [xs, []] : [xs.slice(0, stop), xs.slice(stop)],
      halves: [xs.filter((x) => x < 15), xs.filter((x) => x >= 15)],
    });
  });
});

test("joining and comparing lists agree with Array's", () => {
  check(integers, integers, (xs, ys) => {
    const differs = xs.findIndex((x, index) => x !== ys[index]);
    expect(plain(Lists.together(xs, ys))).toEqual({
      flat: [...xs, ...ys, ...xs],
      doubled: xs.flatMap((x) => [x, x + 1]),
      spaced: xs.flatMap((x) => [99, x]).slice(1),
      zipped: xs.slice(0, ys.length).map((x, index) => [x, ys[index]]),
      is_prefix: differs < 0,
      is_less: differs < 0 ? xs.length < ys.length : xs[differs] < ys[differs],
      shown: `[${xs.join(", ")}]`,
    });
  });
});
