// A shape is a Coal type as the boundary sees it. It takes values from JavaScript's form to Coal's and back.
//
// A type variable carries JavaScript's form untouched, so `Some("x")` and `Some(-1)` are real Option values
// that are not fit for `Option<char>` or `Option<nat>`. A value's class therefore vouches for it only when no
// type argument is concrete. Otherwise it is walked, unless the shape remembers it from an earlier crossing.
import type { Place } from "./place.ts";

export interface Shape {
  /** JavaScript's form is not Coal's: the type holds a char, a function or an action. */
  readonly differs: boolean;
  /** `leave` has nothing to convert, copy or remember. */
  readonly isInert: boolean;
  /** Stands for a type variable. */
  readonly isVariable?: boolean;
  /** Checks a JavaScript value and gives Coal's form of it, or the `Parts` that are still to be walked. */
  enter(value: unknown, place: Place): unknown;
  /** Gives JavaScript's form of a Coal value, or the `Parts` that are still to be walked. */
  leave(value: unknown, place: Place): unknown;
}

export const differs = (shape: Shape): boolean => shape.differs;
export const isInert = (shape: Shape): boolean => shape.isInert;
export const isVariable = (shape: Shape): boolean => shape.isVariable === true;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** The immutable values that have crossed at one shape. */
export class Memory {
  /** From JavaScript's form to Coal's. */
  readonly entered = new WeakMap<object, unknown>();
  /** From Coal's form to JavaScript's. */
  readonly left = new WeakMap<object, unknown>();

  /** Hands out a value whose two forms are the same, so that it needs no check when it comes back. */
  vouchFor(value: unknown): unknown {
    this.entered.set(value as object, value);
    return value;
  }
}

interface Trie {
  readonly next: Map<unknown, Trie>;
  shape?: Shape;
}

const interned = /* @__PURE__ */ new WeakMap<object, Trie>();

/** One shape for each type, whichever module asks, so that all modules share its memory. */
export function intern(owner: object, keys: readonly unknown[], make: () => Shape): Shape {
  let node: Trie = interned.get(owner) ?? { next: new Map() };
  interned.set(owner, node);
  for (const key of keys) {
    const child: Trie = node.next.get(key) ?? { next: new Map() };
    node.next.set(key, child);
    node = child;
  }
  return (node.shape ??= make());
}
