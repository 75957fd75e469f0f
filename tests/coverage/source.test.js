import { checkModules } from "../check/support.js";

const diagnose = (body) =>
  checkModules({ Main: `module Main {\n${body}\n}` }).diagnostics.map(
    ({ code, message }) => `${code}: ${message}`,
  );

test.each([
  "fun f(v : void) : int32 = match(v) { }",
  "fun f(o : Option<void>) : int32 = match(o) { | None => 0 | Some(v) => match(v) { } }",
  "fun f(n : nat) = match(n) { | 0 => 0 | 1 => 1 | Succ(Succ(_)) => 2 }",
  "fun f(n) = fold(n) { | 0 => 0 | Succ(@p) => p }",
  "fun f(b) = match(b) { | x when (true) => x }",
  "fun f(r) = match(r) { | { a = true | _ } => 1 | { b = () , a = false | _ } => 2 }",
])("%s is covered", (body) => {
  expect(diagnose(body)).toEqual([]);
});

test.each([
  ["fun f(x) = match(x) { }", /^non-exhaustive: .*no clauses/],
  ["type Handle fun f(x : Handle) = match(x) { }", /^non-exhaustive: .*no clauses/],
  ["fun f(n : int32) = match(n) { | 0 => 0 | 1 => 1 }", /^non-exhaustive: .*every value/],
  ["fun f(n : nat) = match(n) { | 0 => 0 | 1 => 1 }", /^non-exhaustive: .*`Succ\(Succ\(_\)\)`/],
  ["fun f(Ok(x)) = x", /^non-exhaustive: .*`Err\(_\)`/],
  ['fun f(s) = match(s) { | "a" => 1 | "a" => 2 | _ => 3 }', /^unreachable-clause/],
])("%s is reported", (body, expected) => {
  expect(diagnose(body)).toEqual([expect.stringMatching(expected)]);
});
