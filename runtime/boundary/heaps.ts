import type { Tree } from "../collections.ts";
import { intern } from "./interning.ts";
import { mismatch } from "./refusals.ts";
import type { Shape } from "./shape.ts";
import { elementAt, sizeOf, treeShape, type Comparer, type TreeKind } from "./trees.ts";

/** Heap.coal's `Node`: the size, the least element and two heaps. */
interface HeapNode extends Tree {
  readonly _1: unknown;
  readonly _2: Tree;
  readonly _3: Tree;
}

/** A Heap is opaque, as only `pop` gives its elements in order. */
export function heapShape(empty: Tree, type: TreeKind<HeapNode>["type"], element: Shape): Shape {
  function merge(first: Tree, second: Tree, compare: Comparer): Tree {
    if (first === empty) return second;
    if (second === empty) return first;
    const isFirstLeast = compare((first as HeapNode)._1, (second as HeapNode)._1) <= 0;
    const [{ _1: least, _2: left, _3: right }, other] = (
      isFirstLeast ? [first, second] : [second, first]
    ) as HeapNode[];
    const [heavy, light] = sizeOf(left) < sizeOf(right) ? [right, left] : [left, right];
    return new type("Node", sizeOf(first) + sizeOf(second), least, heavy, merge(light, other, compare));
  }

  function inOrder(node: HeapNode, compare: Comparer): Tree {
    const { _1: least, _2: left, _3: right } = node;
    const isBelow = (heap: Tree): boolean => heap === empty || compare(least, (heap as HeapNode)._1) <= 0;
    if (isBelow(left) && isBelow(right)) return node;
    return merge(new type("Node", 1, least, empty, empty), merge(left, right, compare), compare);
  }

  return intern(type, [element], () =>
    treeShape<HeapNode>({
      empty,
      type,
      contents: [element],
      fieldsOf: (node) => [node._1, node._2, node._3],
      placeOfContent: (_index, _node, place) => elementAt(place, 0),
      beforeSecond: (node) => sizeOf(node._2) + 1,
      inOrder,
      enterOther: (value, place) => mismatch(place, "a value of the opaque type Heap, made by Coal", value),
    }),
  );
}
