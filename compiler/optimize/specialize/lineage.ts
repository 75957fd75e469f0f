/** Tells polymorphic recursion, which would ask for copies without end, from other uses of a definition. */
import type { GlobalId } from "../../resolve/symbols.ts";

/** A copy of a constrained definition, and the copy whose body asked for it. */
export interface Lineage {
  readonly id: GlobalId;
  /** How many instances its dictionaries are made of. */
  readonly size: number;
  readonly parent: Lineage | null;
}

/** Longer cycles are left to the other bounds, so that a long chain of calls costs linear time. */
const LONGEST_CYCLE = 16;

/** Growing once is ordinary: showing a list of records may show a list of pairs inside them. */
export function keepsGrowing({ id, size, parent }: Lineage): boolean {
  let [least, growths] = [size, 0];
  for (let above = parent, steps = 0; above && steps < 2 * LONGEST_CYCLE; above = above.parent, steps++) {
    if (above.id === id && above.size < least) [least, growths] = [above.size, growths + 1];
  }
  return growths >= 2;
}
