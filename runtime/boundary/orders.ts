// A Map, a Set or a Heap is only as good as its order, which belongs to the module and not to the type. So each
// export brings the orders of its key types along.
import type { Place } from "./place.ts";
import type { Shape } from "./shape.ts";

export interface KeyOrder {
  readonly key: Shape;
  readonly compare: (a: unknown, b: unknown) => { tag: string };
  /**
   * The same in all modules that order keys alike. Absent if the key has a variable that the export cannot
   * compare: then any order will do, and `compare` is that of JavaScript's primitives.
   */
  readonly id?: string;
}

export function orderOf(key: Shape, { orders }: Place): KeyOrder | undefined {
  const found = orders?.filter((order) => order.key === key);
  // Types with no constructors all have one shape, which does not tell their orders apart.
  return found?.every(({ compare }) => compare === found[0].compare) ? found[0] : undefined;
}

export function comparerOf({ compare }: KeyOrder): (a: unknown, b: unknown) => number {
  return (a, b) => {
    const { tag } = compare(a, b);
    if (tag === "EqualTo") return 0;
    return tag === "LessThan" ? -1 : 1;
  };
}
