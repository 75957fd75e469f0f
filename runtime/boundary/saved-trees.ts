// JSON that an earlier coalc's output wrote has a Map as its tree, and a Set as a `Set` round such a tree.
import { keysOf, type Entry } from "../collections.ts";
import { isIterable } from "./iterables.ts";
import { at, type Place } from "./place.ts";
import { mismatch } from "./refusals.ts";
import { isObject } from "./shape.ts";

/** No balanced tree that fits in memory is deeper. */
const DEEPEST_TREE = 100;

const tagOf = (value: unknown): unknown => (isObject(value) && !isIterable(value) ? value.tag : undefined);

function* entriesIn(tree: unknown, place: Place, depth: number): Generator<Entry> {
  if (tagOf(tree) === "Tip") return;
  if (!isObject(tree) || tree.tag !== "Branch" || depth > DEEPEST_TREE)
    return mismatch(place, "a part of a saved Map or Set", tree);
  yield* entriesIn(tree._3, at(place, "_3"), depth + 1);
  yield [tree._1, tree._2];
  yield* entriesIn(tree._4, at(place, "_4"), depth + 1);
}

/** The entries of a saved Map. Any other value is given back. */
export function openSavedMap(value: unknown, place: Place): unknown {
  return tagOf(value) === "Tip" || tagOf(value) === "Branch" ? entriesIn(value, place, 0) : value;
}

/** The elements of a saved Set. Any other value is given back. */
export function openSavedSet(value: unknown, place: Place): unknown {
  return tagOf(value) === "Set"
    ? keysOf(entriesIn((value as { _0: unknown })._0, at(place, "_0"), 0))
    : value;
}
