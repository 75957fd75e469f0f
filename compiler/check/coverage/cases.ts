/** Divides the values of one place into the cases that its tests can tell apart. */
import type { DataShape } from "../typed.ts";
import type { ConstructorTest, LiteralTest, NatTest, SimpleTest } from "./tests.ts";

export type Case =
  | { readonly kind: "constructor"; readonly type: DataShape; readonly index: number }
  /** From `low` up to but not including `high`, if there is one. */
  | { readonly kind: "nat"; readonly low: bigint; readonly high: bigint | null }
  | { readonly kind: "literal" };

export interface Partition {
  /** The cases that some test accepts, each with the positions of those tests in rising order. */
  readonly tested: readonly { readonly case: Case; readonly accepting: readonly number[] }[];
  /** The cases that no test accepts, or at least `enough` of them. */
  readonly untested: readonly Case[];
}

function positionsBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  items.forEach((item, position) => {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [position]);
    else group.push(position);
  });
  return groups;
}

function byConstructor(tests: readonly ConstructorTest[], enough: number): Partition {
  const [{ type }] = tests;
  const groups = positionsBy(tests, ({ index }) => index);
  const untested: Case[] = [];
  for (let index = 0; index < type.constructors.length && untested.length < enough; index++)
    if (!groups.has(index)) untested.push({ kind: "constructor", type, index });
  const tested = [...groups]
    .sort(([a], [b]) => a - b)
    .map(([index, accepting]) => ({ case: { kind: "constructor", type, index } as const, accepting }));
  return { tested, untested };
}

function byLiteral(tests: readonly LiteralTest[]): Partition {
  const other: Case = { kind: "literal" };
  const groups = positionsBy(tests, ({ key }) => key);
  return { tested: [...groups.values()].map((accepting) => ({ case: other, accepting })), untested: [other] };
}

function byInterval(tests: readonly NatTest[]): Partition {
  const exact = positionsBy(tests, ({ bound, orMore }) => (orMore ? null : bound));
  const open = exact.get(null) ?? [];
  const cuts = new Set([0n]);
  for (const { bound, orMore } of tests) cuts.add(bound).add(orMore ? bound : bound + 1n);
  const lows = [...cuts].sort((a, b) => (a < b ? -1 : 1));
  const tested: Partition["tested"][number][] = [];
  const untested: Case[] = [];
  lows.forEach((low, index) => {
    const interval: Case = { kind: "nat", low, high: lows.at(index + 1) ?? null };
    const accepting = open.filter((position) => tests[position].bound <= low).concat(exact.get(low) ?? []);
    if (accepting.length === 0) untested.push(interval);
    else tested.push({ case: interval, accepting: accepting.sort((a, b) => a - b) });
  });
  return { tested, untested };
}

/** The tests are all on one place, so they are of one kind. */
export function partition(tests: readonly SimpleTest[], enough: number): Partition {
  if (tests[0].kind === "constructor") return byConstructor(tests as readonly ConstructorTest[], enough);
  return tests[0].kind === "nat"
    ? byInterval(tests as readonly NatTest[])
    : byLiteral(tests as readonly LiteralTest[]);
}
