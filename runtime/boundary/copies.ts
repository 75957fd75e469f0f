// JavaScript can change a record or a tuple, so it gets a copy. A copy that comes back as it went stands for its
// original again, and the original then leaves as that same copy. So the untouched parts of a state stay `===`.
import type { Parts } from "./walk.ts";

type Fields = Record<string, unknown>;

/** Lets a subclass put its private fields on an object that it did not make. */
class Adopted {
  constructor(target: object) {
    return target;
  }
}

/** No comparison, spread or printer sees a private field, and it costs far less than an entry in a weak table. */
class Copy extends Adopted {
  readonly #coalValue: object;

  constructor(copy: object, coalValue: object) {
    super(copy);
    this.#coalValue = coalValue;
  }

  static coalValueOf(value: object): object | undefined {
    return #coalValue in value ? value.#coalValue : undefined;
  }
}

const keptCopies = /* @__PURE__ */ new WeakMap<object, object>();

function isAlike(known: object | undefined, built: object): known is object {
  if (!known || Object.getPrototypeOf(known) !== Object.getPrototypeOf(built)) return false;
  const labels = Object.keys(built);
  return (
    labels.length === Object.keys(known).length &&
    labels.every((label) => label in known && Object.is((known as Fields)[label], (built as Fields)[label]))
  );
}

/** Gives `built`, which was made from the checked parts, or else its equal from an earlier crossing. */
export function reuse(built: object, { source }: Parts, isEntering: boolean, isKept: boolean): object {
  if (isEntering) {
    const coalValue = Copy.coalValueOf(source);
    if (!isAlike(coalValue, built)) return built;
    if (isKept) keptCopies.set(coalValue, source);
    return coalValue;
  }
  const kept = keptCopies.get(source);
  if (isAlike(kept, built)) return kept;
  if (isKept) keptCopies.set(source, built);
  return new Copy(built, source);
}
