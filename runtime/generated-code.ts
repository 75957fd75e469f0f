// What the compiler calls in code of its own making.
import { List, nil } from "./list.ts";

export const natPredecessor = (n: number): number => n - 1;

/** Marks a memo that is still empty. A foreign type may hold any other value, `null` and `undefined` included. */
export const unset = {};
export const newMemo = (): { value: unknown } => ({ value: unset });
export const isUnset = (value: unknown): boolean => value === unset;

/** Keeps a top-level value that has been computed at its first read. */
export function remember<T>(memo: { value?: T; known?: boolean }, value: T): T {
  memo.value = value;
  memo.known = true;
  return value;
}

const typeKeys = /* @__PURE__ */ new Map<string, number>();

/**
 * Numbers an instance, given the numbers of the instances that it is applied to. The full text of a type would
 * do, but for pairs of pairs that doubles at each level.
 */
export function typeKey(instance: string, ...parts: number[]): number {
  const text = `${instance} ${parts.join()}`;
  let key = typeKeys.get(text);
  if (key === undefined) typeKeys.set(text, (key = typeKeys.size));
  return key;
}

export const newCache = (): Map<number, unknown> => new Map();

/** A constrained value is computed once for each set of dictionaries, whichever modules use it. */
export function cached(
  cache: Map<number, unknown>,
  key: number,
  compute: (unit: undefined) => unknown,
): unknown {
  if (!cache.has(key)) cache.set(key, compute(undefined));
  return cache.get(key);
}

/** Ends a match on a type with no values. */
export function unreachable(): never {
  throw new TypeError("Coal was given a value that its type does not have.");
}

/** Copies a list onto the end of one that a loop is still building, and gives the new last cell. */
export function copyAfter<T>(last: List<T>, items: List<T>): List<T> {
  for (let rest = items; rest !== nil; rest = rest.tail) last = last.tail = new List(rest.head, nil);
  return last;
}
