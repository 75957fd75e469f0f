import path from "node:path";
import { fixture, runCoalc } from "./support.js";

const runTests = (...filter) => runCoalc(["test", ...filter], path.dirname(fixture("tests/Checks")));

test("each failure has its name, its place and both values, and then comes a count", () => {
  const { status, stdout } = runTests();
  expect(status).toBe(1);
  expect(stdout).toBe(`FAIL Checks.failing > lists > differ
  at Checks.coal:13
  expected: [1, 2]
  actual:   [2, 1]

FAIL Checks.failing > lists > throws
  at Checks.coal:13
  threw RangeError: A nat cannot be larger than 9007199254740991 (2^53 - 1). Use bignum for larger numbers.

FAIL Checks.failing > lists > inner > is false
  at Checks.coal:13
  the condition is false

5 passed, 3 failed
`);
});

test("a filter picks tests by name", () => {
  expect(runTests("kinds")).toMatchObject({ status: 0, stdout: "5 passed, 0 failed\n" });
  expect(runTests("absent")).toMatchObject({ status: 1, stdout: 'No test has "absent" in its name.\n' });
});
