import { runNode } from "../support/node.js";
import { bundle, fixture } from "./support.js";

const program = bundle(fixture("Scale"));
const succeeds = (stdout) => ({ status: 0, stdout: `${stdout}\n`, stderr: "" });

// A quadratic function would take hours on these sizes, and a deep recursion would overflow.
test.each([
  ["lists", "([1000000, 1000000, 1999999, 2000000, 999999, 1000000, 500000], true, true, 7888890)"],
  ["sorting", "(true, true)"],
  ["strings", "([3000000, 3000000, 1000000, 1000001, 1, 2000000, 4000000, 2999999], 3000000)"],
  ["maps", "([1000000, 500000, 1000000, 500000, 500000], Some(999999), true)"],
  ["sequences", "(true, 1999998, true)"],
  ["monads", "(Some(1000000), Some(()), Ok(1000000))"],
  ["json", "(Ok(true), Ok(true), Ok(true), false)"],
])("%s are safe at a million", (topic, expected) => {
  expect(runNode([program, topic])).toEqual(succeeds(expected));
});

test.each([
  ["loops", "(5000000, 5000000)"],
  ["knots", "(1, 1000000, 998996, 7)"],
  ["helpers", "(5000000, 7)"],
])("%s run in constant memory", (topic, expected) => {
  expect(runNode(["--max-old-space-size=32", program, topic])).toEqual(succeeds(expected));
});

test("a tower of cons is walked in constant stack", () => {
  expect(runNode([program, "tower"])).toEqual(succeeds("5"));
});

test("a knot that needs itself first says so", () => {
  expect(runNode([program, "unproductive"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Start it with cons"),
  });
});
