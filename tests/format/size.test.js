import { parseConcrete } from "../../compiler/syntax/parse.ts";
import { inputs } from "../scale/inputs.js";
import { format } from "./support.js";

const tokenCount = (text) => parseConcrete(text).tokens.kinds.filter((kind) => !",;|".includes(kind)).length;

test.each(["a list of numbers", "chained lets", "chained +", "chained |.", "else ifs", "do statements"])(
  "%s, 1,000 long",
  (name) => {
    const text = inputs[name][1](1000).files["Main.coal"];
    expect(tokenCount(format(text))).toBe(tokenCount(text));
  },
);

// A layout that tried two ways at each level would never finish these.
test.each([
  ["calls", (inner) => `f(a, ${inner})`, 630],
  ["hanging functions", (inner) => `f(fn(x) => ${inner})`, 315],
  ["hanging records", (inner) => `Some({ a = ${inner} })`, 315],
  ["lists", (inner) => `[1, ${inner}]`, 630],
  ["branches", (inner) => `if p then (${inner}) else 0`, 315],
  ["matches", (inner) => `match(x) { | A => ${inner} }`, 200],
])("%s nested hundreds deep", (_, wrap, length) => {
  const text = `module M { let x = ${Array.from({ length }).reduce(wrap, "0")} }`;
  expect(tokenCount(format(text))).toBe(tokenCount(text));
});
