// What Map, Set and Heap share. A tree from Coal crosses a node at a time, so a changed one costs only its new
// nodes. Generic code or another module may have ordered it differently, and then it is built again.
import type { Tree } from "../collections.ts";
import { comparerOf, orderOf } from "./orders.ts";
import { at, type Place } from "./place.ts";
import { differs, isVariable, Memory, type Shape } from "./shape.ts";
import { finish, Parts, type Layout } from "./walk.ts";

export type Comparer = (a: unknown, b: unknown) => number;

export interface TreeKind<Node extends Tree> {
  readonly empty: Tree;
  readonly type: new (tag: string, size: number, ...fields: unknown[]) => Node;
  /** The shapes of a node's own fields, which lie between its size and its two subtrees. The key is first. */
  readonly contents: readonly Shape[];
  fieldsOf(node: Node): unknown[];
  placeOfContent(index: number, node: Node, place: Place): Place;
  /** How many elements come before those of the second subtree. */
  beforeSecond(node: Node): number;
  /** The node, whose subtrees are in order, or else a new tree of all its elements. */
  inOrder(node: Node, compare: Comparer): Tree;
  /** Enters what is not one of this package's trees. */
  enterOther(value: unknown, place: Place): unknown;
}

export function treeShape<Node extends Tree>(kind: TreeKind<Node>): Shape {
  const { empty, type, contents } = kind;
  const [key] = contents;
  const memories = new Map<string | undefined, Memory>();

  function memoryFor(orderId: string | undefined): Memory {
    if (!memories.has(orderId)) memories.set(orderId, new Memory());
    return memories.get(orderId) as Memory;
  }

  const layout: Layout = {
    shapeOf: (index) => contents[index] ?? shape,
    placeOf(index, { source, place }) {
      if (index < contents.length) return kind.placeOfContent(index, source as Node, place);
      if (index === contents.length) return place;
      return { ...place, skipped: place.skipped + kind.beforeSecond(source as Node) };
    },
    build({ source, values, hasChanged, place }, isEntering) {
      const { tag, _0: size } = source as Node;
      const node = hasChanged ? new type(tag, size as number, ...values) : (source as Node);
      const order = isEntering ? orderOf(key, place) : undefined;
      return order?.id === undefined ? node : kind.inOrder(node, comparerOf(order));
    },
  };

  const shape: Shape = {
    differs: contents.some(differs),
    isInert: false,
    finish,
    enter(value, place) {
      if (value === empty) return empty;
      if (!(value instanceof type)) return kind.enterOther(value, place);
      const orderId = orderOf(key, place)?.id;
      if (orderId === undefined && contents.every(isVariable)) return value;
      const memory = memoryFor(orderId);
      return (
        memory.entered.get(value) ?? new Parts(shape, layout, value, place, kind.fieldsOf(value), memory)
      );
    },
    leave(value: Node, place) {
      if (value === empty) return empty;
      const memory = memoryFor(orderOf(key, place)?.id);
      if (!shape.differs) return memory.vouchFor(value);
      return memory.left.get(value) ?? new Parts(shape, layout, value, place, kind.fieldsOf(value), memory);
    },
  };
  return shape;
}

export const sizeOf = (tree: Tree): number => tree._0 ?? 0;

export const elementAt = (place: Place, offset: number): Place => at(place, place.skipped + offset);
