// A plain type is a small one made of primitives, variables, lists, closed records and tuples. Its values are only
// as deep as it is, so they are checked by ordinary calls, and a bundle needs neither shapes nor the walk.
import type { Check } from "../checks.ts";
import type { Tokened } from "../interning.ts";
import type { Where } from "../refusals.ts";

/** The check of a type, with what `copyOut` needs to know of a compound one. */
export interface PlainType extends Check, Tokened {
  /** Of a record or a tuple. */
  readonly parts?: readonly PlainType[];
  readonly labels?: string[];
}

/** The place of a part. One serves for all the parts of a value, as its `key` moves along. */
export class Step {
  declare readonly parent: Where;
  declare key: string | number;

  constructor(parent: Where) {
    this.parent = parent;
    this.key = 0;
  }

  toString(): string {
    const { parent, key } = this;
    const part = typeof key === "number" ? `[${key}]` : `.${key}`;
    return parent instanceof Step ? `${parent}${part}` : `${parent} at ${part}`;
  }
}
