// Carries a compound value across, on a stack in the heap.
import type { Crossing } from "./copies.ts";
import type { Place } from "./place.ts";
import { refuse } from "./refusals.ts";
import type { Memory, Shape } from "./shape.ts";

/**
 * A result is remembered once it has cost this many steps. So shared and returning values are bounded work,
 * while most nodes of a large one never touch a table.
 */
export const STEPS_WORTH_REMEMBERING = 32;

/** How many immutable parts of one value keep their identity, however small they are. Weak tables slow down as they grow. */
const MOST_PARTS_KEPT = 100_000;

/** Stops getters that make up an endless value before they use up the heap. */
const DEEPEST = 3_000_000;

/** Past this depth an object inside itself is a cycle, even if a nested type gives it a new shape each time. */
const DEEPEST_FINITE_TYPE = 1000;

/** How one kind of compound value comes apart and goes back together. */
export interface Layout {
  shapeOf(index: number, parts: Parts): Shape;
  placeOf(index: number, parts: Parts): Place;
  /** Without `onlyIn`, the result should be the same one when Coal's value next leaves. */
  build(parts: Parts, isEntering: boolean, onlyIn?: Crossing): unknown;
}

/** A compound value part way across. */
export class Parts {
  readonly shape: Shape;
  readonly layout: Layout;
  readonly source: object;
  readonly place: Place;
  /** Converted in place, from the first. */
  readonly values: unknown[];
  /** Present if the source is immutable, so that the result holds for later calls too. */
  readonly memory: Memory | undefined;
  hasChanged = false;
  done = 0;
  steps = 0;

  constructor(
    shape: Shape,
    layout: Layout,
    source: object,
    place: Place,
    values: unknown[],
    memory?: Memory,
  ) {
    this.shape = shape;
    this.layout = layout;
    this.source = source;
    this.place = place;
    this.values = values;
    this.memory = memory;
  }
}

/** The `finish` of every compound shape. */
export function finish(root: unknown, isEntering: boolean): unknown {
  if (!(root instanceof Parts)) return root;
  const above: Parts[] = [];
  let seen: Map<Shape, Map<unknown, unknown>> | undefined;
  let built = 0;
  for (let parts = root; ;) {
    let result: unknown;
    if (parts.done < parts.values.length) {
      const value = parts.values[parts.done];
      const shape = parts.layout.shapeOf(parts.done, parts);
      if (!isEntering && shape.isInert) {
        parts.done++;
        parts.steps++;
        continue;
      }
      result = seen?.get(shape)?.get(value);
      if (result === undefined) {
        const place = parts.layout.placeOf(parts.done, parts);
        result = isEntering ? shape.enter(value, place) : shape.leave(value, place);
      }
      if (result instanceof Parts) {
        above.push(parts);
        if (isEntering) checkFinite(result, above);
        parts = result;
        continue;
      }
    } else {
      const { shape, source, memory, steps } = parts;
      const isEarly = built++ < MOST_PARTS_KEPT;
      const isCostly = steps >= STEPS_WORTH_REMEMBERING;
      // A part is noted when it comes back, but those of an immutable value are not visited then.
      result = parts.layout.build(
        parts,
        isEntering,
        isEntering || above.some(isImmutable) ? undefined : above,
      );
      if (isEntering && isCostly) memory?.entered.set(source, result);
      if (!isEntering && (isCostly || isEarly)) memory?.pair(source, result as object);
      const parent = above.pop();
      if (!parent) return result;
      if (!isCostly) parent.steps += steps;
      else if (!memory) (seen ??= new Map()).set(shape, (seen.get(shape) ?? new Map()).set(source, result));
      parts = parent;
    }
    if (!Object.is(result, parts.values[parts.done])) {
      parts.hasChanged = true;
      parts.values[parts.done] = result;
    }
    parts.done++;
    parts.steps++;
  }
}

const isImmutable = (parts: Parts): unknown => parts.memory;

/** Brent's cycle detection, which needs only the nearest ancestor whose depth is a power of two. */
function checkFinite({ shape, source, place }: Parts, above: Parts[]): void {
  const depth = above.length;
  const landmark = above[(1 << (31 - Math.clz32(depth))) - 1];
  if (landmark.source === source && (landmark.shape === shape || depth > DEEPEST_FINITE_TYPE))
    refuse(place, "must be finite, but is cyclic");
  if (depth >= DEEPEST) refuse(place, `must be finite, but is nested more than ${DEEPEST} deep`);
}
