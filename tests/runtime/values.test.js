import { primitiveCompare } from "../../runtime/values.ts";

test("JavaScript's primitives have one order", () => {
  const ascending = [false, true, -Infinity, -1n, 0, 0.5, 2n, Infinity, NaN, "", "a", "\uffff", "🦊"];
  for (const [i, a] of ascending.entries())
    for (const [j, b] of ascending.entries())
      expect([a, b, Math.sign(primitiveCompare(a, b))]).toEqual([a, b, Math.sign(i - j)]);
  expect([primitiveCompare(1, 1n), primitiveCompare(0, -0)]).toEqual([0, 0]);
  expect(() => primitiveCompare({}, {})).toThrow("a number, a bigint, a string or a boolean");
});
