// Measures what the checked boundary adds to a call from JavaScript. Run after `npm run build`.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "../../compiler/index.ts";

type Callable = (...values: unknown[]) => unknown;

const SOURCE = `module Calls {
  type Shape = Circle(double) | Square(double)
  fun add(x : int32, y : int32) = x + y
  fun steps(x : nat, y : nat) = x + y
  fun scale(x : float, y : float) = x * y
  fun mean(x, y) = (x + y) / 2
  fun larger(x, y) = if x > y then x else y
  fun divide(x : int32, y : int32) = (x / y, x % y)
  fun safe_divide(x : int32, y : int32) = if y == 0 then None else Some(x / y)
  fun same_text(a : string, b : string) = a == b
  fun area(shape) = match(shape) { | Circle(r) => 3.0 * r * r | Square(s) => s * s }
  fun norm(p : { x : double, y : double }) = p.x * p.x + p.y * p.y
  fun numbers(n : nat) : List<int32> = fold(n) { | Zero => [] | Succ(@rest) => 1 :: rest }
  fun is_short(xs : List<int32>) = is_empty(xs)
}`;

const CALLS = 2_000_000;
const ROUNDS = 9;

async function load(): Promise<Record<string, Callable>> {
  const { compile } = (await import(import.meta.resolve("coalc"))) as typeof Api;
  const { ok, diagnostics, files } = compile({ "Calls.coal": SOURCE });
  if (!ok) throw new Error(JSON.stringify(diagnostics));
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "coalc-bench-"));
  try {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    return await import(pathToFileURL(path.join(folder, "Calls.mjs")).href);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** The median nanoseconds per call. Each loop is compiled afresh, as each of a program's call sites would be. */
function time(label: string, target: Callable, argumentText: string, value?: unknown): number {
  const body = `for (let i = 0; i < ${CALLS}; i++) results[i & 7] = f(${argumentText}); // ${label}`;
  const loop = new Function("f", "value", "results", body);
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    loop(target, value, Array(8).fill(null));
    return ((performance.now() - start) * 1e6) / CALLS;
  });
  return times.sort((a, b) => a - b)[ROUNDS >> 1];
}

const calls = await load();
const { Square, numbers } = calls;

// A module exports its unconstrained functions unchecked too, as `$name`.
const cases: [label: string, name: string, unchecked: Callable, argumentText: string, value?: unknown][] = [
  ["two int32", "add", calls.$add, "i, 3"],
  ["two nat", "steps", calls.$steps, "i, 3"],
  ["two float", "scale", calls.$scale, "i, 3"],
  ["two Numeric", "mean", (x, y) => ((x as number) + (y as number)) / 2, "i, 3"],
  ["two Ordered", "larger", (x, y) => ((x as number) > (y as number) ? x : y), "i, 3"],
  ["two int32, giving a tuple", "divide", calls.$divide, "i, 3"],
  ["two int32, giving an Option", "safe_divide", calls.$safe_divide, "i, 3"],
  ["two strings", "same_text", calls.$same_text, "value, value", "text"],
  ["data from Coal", "area", calls.$area, "value", Square(2)],
  ["a million-long list from Coal", "is_short", calls.$is_short, "value", numbers(1e6)],
  ["a record of two fields", "norm", calls.$norm, "value", { x: 1, y: 2 }],
];

console.log("| Arguments | Unchecked, ns | Checked, ns | Added, ns |\n|---|--:|--:|--:|");
for (const [label, name, unchecked, argumentText, value] of cases) {
  const before = time(`$${name}`, unchecked, argumentText, value);
  const after = time(name, calls[name], argumentText, value);
  console.log(`| ${label} | ${[before, after, after - before].map((ns) => ns.toFixed(1)).join(" | ")} |`);
}
