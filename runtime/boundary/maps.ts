import { entriesOf, type Branch, type Entry, type Tree } from "../collections.ts";
import { isPrimitive } from "../values.ts";
import { reuse } from "./copies.ts";
import { intern } from "./interning.ts";
import { elementsLayout, elementsOf } from "./iterables.ts";
import { comparerOf, orderOf } from "./orders.ts";
import { at, type Place } from "./place.ts";
import { refuse } from "./refusals.ts";
import { openSavedMap, openSavedSet } from "./saved-trees.ts";
import { anyShape } from "./scalars.ts";
import type { Shape } from "./shape.ts";
import { tupleShape } from "./structures.ts";
import { elementAt, sizeOf, treeShape, type Comparer, type TreeKind } from "./trees.ts";
import { finish, Parts, type Layout } from "./walk.ts";

type BranchClass = TreeKind<Branch>["type"];

/** Of equal keys the last wins. */
function sorted(entries: Entry[], compare: Comparer): Entry[] {
  entries.sort(([a], [b]) => compare(a, b));
  return entries.filter(
    ([key], index) => index + 1 === entries.length || compare(key, entries[index + 1][0]),
  );
}

function inKeyOrder(entries: Entry[], key: Shape, place: Place): Entry[] {
  if (entries.length < 2) return entries;
  const order = orderOf(key, place);
  if (!order) return refuse(place, "must come from Coal, since no order of its keys is known here");
  if (order.id === undefined && !entries.every(([each]) => isPrimitive(each))) return [...new Map(entries)];
  return sorted(entries, comparerOf(order));
}

function outermostKey(tree: Branch, side: "_3" | "_4"): unknown {
  let node = tree;
  while (sizeOf(node[side]) > 0) node = node[side] as Branch;
  return node._1;
}

function isInOrder({ _0: size, _1: key, _3: left, _4: right }: Branch, compare: Comparer): boolean {
  if (size !== sizeOf(left) + sizeOf(right) + 1) return false;
  if (sizeOf(left) > 0 && compare(outermostKey(left as Branch, "_4"), key) >= 0) return false;
  return sizeOf(right) === 0 || compare(key, outermostKey(right as Branch, "_3")) < 0;
}

/** A Set's tree has no `value`, and its elements are the keys alone. */
function searchTreeShape(empty: Tree, type: BranchClass, key: Shape, value?: Shape): Shape {
  function balanced(entries: Entry[], from = 0, to = entries.length): Tree {
    if (from === to) return empty;
    const middle = (from + to) >>> 1;
    const [left, right] = [balanced(entries, from, middle), balanced(entries, middle + 1, to)];
    return new type("Branch", to - from, entries[middle][0], entries[middle][1], left, right);
  }

  const element = value ? tupleShape(key, value) : key;
  const ofElements = elementsLayout(element, ({ values, place }) => {
    const entries = value ? (values as Entry[]) : values.map((each): Entry => [each, undefined]);
    return balanced(inKeyOrder(entries, key, place));
  });

  const shape = treeShape<Branch>({
    empty,
    type,
    contents: [key, value ?? anyShape],
    fieldsOf: (node) => [node._1, node._2, node._3, node._4],
    placeOfContent(index, node, place) {
      const entry = elementAt(place, sizeOf(node._3));
      return value ? at(entry, index) : entry;
    },
    beforeSecond: (node) => sizeOf(node._3) + 1,
    inOrder: (node, compare) =>
      isInOrder(node, compare) ? node : balanced(sorted([...entriesOf(node)], compare)),
    enterOther(given, place): Parts {
      const elements = elementsOf(openSavedMap(given, place), element, place, "a Map");
      return new Parts(shape, ofElements, given as object, place, elements);
    },
  });
  return shape;
}

export function mapShape(empty: Tree, type: BranchClass, key: Shape, value: Shape): Shape {
  return intern(type, [key, value], () => searchTreeShape(empty, type, key, value));
}

export function setShape(
  type: new (tag: string, tree: unknown) => { _0: Tree },
  empty: Tree,
  branch: BranchClass,
  element: Shape,
): Shape {
  return intern(type, [element], () => {
    const tree = searchTreeShape(empty, branch, element);
    const copy = reuse({
      make: ([root]) => new type("Set", root),
      isAlike: (known, [root]) => known._0 === root,
    });
    const layout: Layout = {
      shapeOf: () => tree,
      placeOf: (_, { place }) => place,
      build: (parts, isEntering, onlyIn) =>
        parts.hasChanged ? copy(parts, isEntering, onlyIn) : parts.source,
    };
    const shape: Shape = {
      differs: element.differs,
      isInert: false,
      finish,
      enter(value, place) {
        if (value instanceof type) return new Parts(shape, layout, value, place, [value._0]);
        const elements = elementsOf(openSavedSet(value, place), element, place, "a Set");
        return new Parts(shape, layout, Object(value) as object, place, [elements]);
      },
      leave: (value: { _0: Tree }, place) => new Parts(shape, layout, value, place, [value._0]),
    };
    return shape;
  });
}
