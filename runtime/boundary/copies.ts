// JavaScript can change a record or a tuple, so it gets a copy. A copy that comes back as it went stands for its
// original again, and the original then leaves as that same copy. So the untouched parts of a state stay `===`.
import { isAlike, type Form } from "./forms.ts";
import type { Layout } from "./walk.ts";

type Fields = Record<string, unknown>;

/** A walk's stack, which holds what is above the current part, and tells that walk from any other. */
export type Crossing = readonly unknown[];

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

function originalOf(source: object, isUnchanged: (original: Fields) => boolean): object | undefined {
  const pair = Paired.get(source);
  if (pair?.copy !== source || !isUnchanged(pair.original as Fields)) return undefined;
  pair.onlyIn = undefined;
  Paired.set(pair.original, pair);
  return pair.original;
}

/** No copy can come back until one has left, so a bundle in which none leaves holds nothing else of this file. */
export let findOriginal:
  ((source: object, values: unknown[], labels?: string[]) => object | undefined) | undefined;

/** Gives a new copy only if the source has no equal from an earlier crossing. */
export function copyOf(source: object, values: unknown[], form: Form, onlyIn?: Crossing): object {
  findOriginal ??= (copy, parts, labels) => originalOf(copy, (original) => isAlike(original, parts, labels));
  let pair = Paired.get(source);
  if (pair && (!pair.onlyIn || pair.onlyIn === onlyIn) && form.isAlike(pair.copy as Fields, values))
    return pair.copy;
  pair = { original: source, copy: form.make(values), onlyIn };
  // The outermost value cannot be met again in its crossing.
  if (onlyIn?.length !== 0) Paired.set(source, pair);
  return new Paired(pair.copy, pair);
}

/** Makes the `build` of a layout. */
export function reuse(form: Form): Layout["build"] {
  return ({ source, values }, isEntering, onlyIn) => {
    if (!isEntering) return copyOf(source, values, form, onlyIn);
    return originalOf(source, (original) => form.isAlike(original, values)) ?? form.make(values);
  };
}
