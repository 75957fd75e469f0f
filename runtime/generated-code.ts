// What the compiler calls in code of its own making.

export const natPredecessor = (n: number): number => n - 1;

export const newCache = (): Map<string, unknown> => new Map();

/** A constrained value is computed once for each set of dictionaries, whichever modules use it. */
export function cached(
  cache: Map<string, unknown>,
  key: string,
  compute: (unit: undefined) => unknown,
): unknown {
  if (!cache.has(key)) cache.set(key, compute(undefined));
  return cache.get(key);
}

/** Ends a match on a type with no values. */
export function unreachable(): never {
  throw new TypeError("Coal was given a value that its type does not have.");
}
