/** What the checked boundary adds to a call from JavaScript. */
import path from "node:path";
import { pathToFileURL } from "node:url";
import { median, timed } from "../measure.ts";
import { COALC, writeFiles } from "../places.ts";
import { node } from "../processes.ts";
import { printColumns, printHeading, printRow } from "../report.ts";
import type { Settings } from "./section.ts";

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

type Case = [label: string, name: string, unchecked: Callable, argumentText: string, value?: unknown];

const ROUNDS = 9;

/** A module exports its unconstrained functions unchecked too, as `$name`. */
function casesOf(calls: Record<string, Callable>): Case[] {
  const { Square, numbers } = calls;
  return [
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
}

export async function measureBoundary({ isQuick, folder }: Settings): Promise<void> {
  writeFiles(folder, [["Calls.coal", SOURCE]]);
  node([COALC, "build", "Calls.coal", "--out-dir", "dist", "--no-cache"], { cwd: folder });
  const calls: Record<string, Callable> = await import(
    pathToFileURL(path.join(folder, "dist/Calls.mjs")).href
  );
  const count = isQuick ? 1_000 : 2_000_000;

  /** Each loop is compiled afresh, as each of a program's call sites would be. */
  function nanoseconds(label: string, target: Callable, argumentText: string, value?: unknown): number {
    const body = `for (let i = 0; i < ${count}; i++) results[i & 7] = f(${argumentText}); // ${label}`;
    const loop = new Function("f", "value", "results", body);
    const times = Array.from({ length: ROUNDS }, () => timed(() => loop(target, value, Array(8).fill(null))));
    return (median(times) * 1e6) / count;
  }

  printHeading("Calls from JavaScript", "Median nanoseconds for one call.");
  printColumns("Arguments", "Unchecked", "Checked", "Added");
  for (const [label, name, unchecked, argumentText, value] of casesOf(calls)) {
    const before = nanoseconds(`$${name}`, unchecked, argumentText, value);
    const after = nanoseconds(name, calls[name], argumentText, value);
    printRow(label, ...[before, after, after - before].map((ns) => ns.toFixed(1)));
  }
}
