// The nodes of Array's tree: short JavaScript arrays that never change once they are made. Primitives because a
// Coal value has no field that a number can choose. A slot may hold any value.
import type { List } from "./list.ts";

type Slots = readonly unknown[];

export const slotAt = (slots: Slots, index: number): unknown => slots[index];

export const slotsTake = (slots: Slots, count: number): Slots => slots.slice(0, count);

/** A copy of just the right size: an array that is left to grow takes half as much room again. */
function withRoomFor(count: number, slots: Slots): unknown[] {
  const copy = new Array<unknown>(slots.length + count);
  for (let index = 0; index < slots.length; index++) copy[index] = slots[index];
  return copy;
}

/** A copy with one slot set, which may be the one after the last. */
export function slotsWith(slots: Slots, index: number, value: unknown): Slots {
  const copy = index < slots.length ? slots.slice() : withRoomFor(1, slots);
  copy[index] = value;
  return copy;
}

/** A copy of a tree with one element set. Five bits of the index choose the slot at each level, and there are 7 at most. */
export function slotsWithBelow(node: Slots, level: number, index: number, value: unknown): Slots {
  const copy = node.slice();
  const slot = (index >> (5 * level)) & 31;
  copy[slot] = level === 0 ? value : slotsWithBelow(node[slot] as Slots, level - 1, index, value);
  return copy;
}

/** A copy with `count` more slots, which hold `valueAt(first)`, `valueAt(first + 1)` and so on. */
export function slotsExtend(
  slots: Slots,
  count: number,
  first: number,
  valueAt: (index: number) => unknown,
): Slots {
  const copy = withRoomFor(count, slots);
  for (let added = 0; added < count; added++) copy[slots.length + added] = valueAt(first + added);
  return copy;
}

/** `count` is the length of the list. */
export function slotsOfList(count: number, items: List<unknown>): Slots {
  const slots = new Array<unknown>(count);
  for (let index = 0, rest = items; index < count; index++, rest = rest.tail) slots[index] = rest.head;
  return slots;
}
