// A guard sees the same bindings, in the same order, however its match is compiled.
import { Folder, printed } from "../project/support.js";
import { times } from "../scale/inputs.js";

const run = (definitions, result) =>
  new Folder({
    "src/Main.coal": `module Main {\nimport Debug(trace)\n${definitions}\nfun main() = println(${result})\n}\n`,
  }).coalc("run");

test.each([
  ["lists", "((x, _) or (_, x), [y, _] or [_, y])", "(_, [])", "((1, 2), [10, 20])"],
  [
    "constructors",
    "(Some((x, _) or (_, x)), Some((y, _) or (_, y)))",
    "(_, None)",
    "(Some((1, 2)), Some((10, 20)))",
  ],
  [
    "records",
    "{ a = [x, _] or [_, x], b = (y :: _ or [_, y]) as _all | _rest }",
    "{ b = [] | _ }",
    "{ a = [1, 2], b = [10, 20], c = 0 }",
  ],
])(
  "an earlier clause does not change the order in which sides are tried: %s",
  (_, pattern, earlier, value) => {
    const clauses = `| ${pattern} when (x + y > 11) => (x, y) | _ => (0, 0)`;
    const definitions = `
    fun alone(p) : (int32, int32) = match(p) { ${clauses} }
    fun after(p) : (int32, int32) = match(p) { | ${earlier} => (9, 9) ${clauses} }`;
    expect(run(definitions, `(alone(${value}), after(${value}))`)).toEqual(printed("((1, 20), (1, 20))\n"));
  },
);

test("an `or` that is too large for one tree, and binds nothing, asks its guard once", () => {
  const sides = `(1, _) or ${times(800, (i) => `(${i + 5}, ${i + 5})`).join(" or ")} or (_, 1)`;
  const asking = (name, pattern) =>
    `fun ${name}(p : (int32, int32)) = match(p) { | ${pattern} when (trace("${name}", false)) => 1 | _ => 0 }`;
  const definitions = [asking("bare", sides), asking("nested", `((${sides}) as _p) or ((2, 3) as _p)`)];
  expect(run(definitions.join("\n"), "(bare((1, 1)), nested((1, 1)))")).toEqual({
    ...printed("(0, 0)\n"),
    stderr: "bare: false\nnested: false\n",
  });
});
