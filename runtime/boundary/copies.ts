// JavaScript can change a record or a tuple, so it gets a copy. A copy that comes back as it went stands for its
// original again, and the original then leaves as that same copy. So the untouched parts of a state stay `===`.
import type { Crossing, Layout } from "./walk.ts";

type Fields = Record<string, unknown>;

interface Pair {
  readonly original: object;
  readonly copy: object;
  /** Until a copy has come back, only the crossing that made it hands it out again. */
  onlyIn: Crossing | undefined;
}

/** Lets a subclass put its private fields on an object that it did not make. */
class Adopted {
  constructor(target: object) {
    return target;
  }
}

/** No comparison, spread or printer sees a private field, and it costs far less than an entry in a weak table. */
class Paired extends Adopted {
  #pair: Pair;

  constructor(value: object, pair: Pair) {
    super(value);
    this.#pair = pair;
  }

  static get(value: object): Pair | undefined {
    return #pair in value ? value.#pair : undefined;
  }

  static set(value: object, pair: Pair): void {
    try {
      if (#pair in value) value.#pair = pair;
      else new Paired(value, pair);
    } catch {
      // An engine may refuse a private field to a frozen object, which then leaves as a new copy each time.
    }
  }
}

/** How a copy is made from the parts that have crossed, and how an earlier one is known to be equal to it. */
export interface Form {
  make(values: unknown[]): object;
  isAlike(known: Fields, values: unknown[]): boolean;
}

/** Makes the `build` of a layout. It gives a new copy only if the source has no equal from an earlier crossing. */
export function reuse({ make, isAlike }: Form): Layout["build"] {
  return ({ source, values }, isEntering, onlyIn) => {
    let pair = Paired.get(source);
    if (isEntering) {
      if (pair?.copy !== source || !isAlike(pair.original as Fields, values)) return make(values);
      pair.onlyIn = undefined;
      Paired.set(pair.original, pair);
      return pair.original;
    }
    if (pair && (!pair.onlyIn || pair.onlyIn === onlyIn) && isAlike(pair.copy as Fields, values))
      return pair.copy;
    pair = { original: source, copy: make(values), onlyIn };
    // The outermost value cannot be met again in its crossing.
    if (onlyIn?.length !== 0) Paired.set(source, pair);
    return new Paired(pair.copy, pair);
  };
}
