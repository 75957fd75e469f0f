// What JavaScript sees of a Map, a Set and an Array. They are written in Coal, and the compiler passes their classes
// through here. The interfaces have to agree with the types in stdlib-coal/.
import { showElements } from "./list.ts";

export type Entry = readonly [key: unknown, value: unknown];

/** A Map or a Heap. The empty one has no size. */
export interface Tree {
  readonly tag: string;
  readonly _0?: number;
}

/** Map's `Branch`: the size, a key, its value, and the trees below and above the key. */
export interface Branch extends Tree {
  readonly _1: unknown;
  readonly _2: unknown;
  readonly _3: Tree;
  readonly _4: Tree;
}

/** The size, the number of levels above the leaves, the root, and the elements after the last full leaf. */
export interface ArrayTree {
  readonly tag: string;
  readonly _0: number;
  readonly _1: number;
  readonly _2: readonly unknown[];
  readonly _3: readonly unknown[];
}

export const ARRAY_WIDTH = 32;

type Class<Value> = new (...fields: never[]) => Value;

export function* entriesOf(tree: Tree): Generator<Entry> {
  const above: Branch[] = [];
  for (let node = tree; ;) {
    for (; node.tag === "Branch"; node = (node as Branch)._3) above.push(node as Branch);
    const next = above.pop();
    if (!next) return;
    yield [next._1, next._2];
    node = next._4;
  }
}

export function* keysOf(entries: Iterable<Entry>): Generator<unknown> {
  for (const [key] of entries) yield key;
}

function* slotsOf(row: readonly unknown[], level: number): Generator<unknown> {
  if (level === 0) yield* row;
  else for (const below of row) yield* slotsOf(below as unknown[], level - 1);
}

export const mapClass = (type: Class<Tree>): unknown => showElements(type, entriesOf);

export const setClass = (type: Class<{ _0: Tree }>): unknown =>
  showElements(type, (set) => keysOf(entriesOf(set._0)));

export const arrayClass = (type: Class<ArrayTree>): unknown =>
  showElements(type, function* (array) {
    yield* slotsOf(array._2, array._1);
    yield* array._3;
  });
