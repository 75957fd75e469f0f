import { runNode } from "../support/node.js";
import { checkout, command } from "../support/places.js";

/** The calculator's replies, without the echo of each line. */
function replies(...lines) {
  const args = [command, "run", "examples/calculator/src/Main.coal", "--", ...lines];
  const { status, stdout, stderr } = runNode(args, { cwd: checkout });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.split("\n").filter((line) => line !== "" && !line.startsWith("> "));
}

test("gives a tour when it has no arguments", () => {
  expect(replies()).toEqual([
    "1.0 + (2.0 * 3.0) = 7.0",
    "2.0 ^ (3.0 ^ 2.0) = 512.0",
    "width = 3.0",
    "height = 4.0",
    "sqrt((width ^ 2.0) + (height ^ 2.0)) = 5.0",
    "(-(width - height)) / 8.0 = 0.125",
    "error: depth has no value",
    'error: line 1, column 7: expected "^", "*", "/", "+", "-" or ")", found the end of the text',
    "variables: height, pi, width",
  ]);
});

test("evaluates its arguments, and goes on after a mistake", () => {
  const exchanges = [
    ["a = 10 - 4 - 3", "a = 3.0"],
    ["b = -a ^ 2", "b = -9.0"],
    ["c = abs(b) / 2", "c = 4.5"],
    ["a = a * c", "a = 13.5"],
    ["a = 1 / 0", "error: division by zero"],
    ["a", "a = 13.5"],
    ["2^-1 * .5", "(2.0 ^ (-1.0)) * 0.5 = 0.25"],
    ["1.2.3", "error: line 1, column 6: 1.2.3 is not a number"],
    ["1 2", `error: line 1, column 3: expected "^", "*", "/", "+", "-" or the end of the text, found '2'`],
    ["1 +", 'error: line 1, column 4: expected a number, a name, "(" or "-", found the end of the text'],
    ["f(1)", "error: there is no function f"],
  ];
  expect(replies(...exchanges.map(([line]) => line))).toEqual([
    ...exchanges.map(([, reply]) => reply),
    "variables: a, b, c, pi",
  ]);
});
