// Carries a whole value across, on a stack in the heap.
import { refuse, type Place } from "./place.ts";
import type { Memory, Shape } from "./shape.ts";

/**
 * A result is remembered once it has cost this many steps. So shared and returning values are bounded work,
 * while small values, and most nodes of large ones, never touch a table.
 */
export const STEPS_WORTH_REMEMBERING = 32;

/** Stops getters that make up an endless value before they use up the heap. */
const DEEPEST = 3_000_000;

/** Past this depth an object inside itself is a cycle, even if a nested type gives it a new shape each time. */
const DEEPEST_FINITE_TYPE = 1000;

/** How one kind of compound value comes apart and goes back together. */
export interface Layout {
  shapeOf(index: number, parts: Parts): Shape;
  placeOf(index: number, parts: Parts): Place;
  build(parts: Parts): unknown;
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
  depth = 1;
  parent: Parts | undefined = undefined;
  /** The nearest ancestor whose depth is a power of two: all that Brent's cycle detection needs. */
  landmark: Parts = this;
  isInsideImmutable = false;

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

export function toCoal(shape: Shape, value: unknown, place: Place): unknown {
  const result = shape.enter(value, place);
  return typeof result === "object" && result instanceof Parts ? walk(result, true) : result;
}

export function toJs(shape: Shape, value: unknown, place: Place): unknown {
  if (shape.isInert) return value;
  const result = shape.leave(value, place);
  return result instanceof Parts ? walk(result, false) : result;
}

function walk(root: Parts, isEntering: boolean): unknown {
  let seen: Map<Shape, Map<unknown, unknown>> | undefined;
  for (let parts = root; ;) {
    let result: unknown;
    if (parts.done < parts.values.length) {
      const value = parts.values[parts.done];
      const shape = parts.layout.shapeOf(parts.done, parts);
      result = !isEntering && shape.isInert ? value : seen?.get(shape)?.get(value);
      if (result === undefined) {
        const place = parts.layout.placeOf(parts.done, parts);
        result = isEntering ? shape.enter(value, place) : shape.leave(value, place);
      }
      if (result instanceof Parts) {
        descend(parts, result, isEntering);
        parts = result;
        continue;
      }
    } else {
      result = parts.layout.build(parts);
      const { shape, source, memory, parent } = parts;
      const isCostly = parts.steps >= STEPS_WORTH_REMEMBERING;
      if (memory && isCostly) (isEntering ? memory.entered : memory.left).set(source, result);
      if (memory && !isEntering && (isCostly || !parts.isInsideImmutable))
        memory.entered.set(result as object, source);
      if (!parent) return result;
      if (!isCostly) parent.steps += parts.steps;
      else if (!memory) (seen ??= new Map()).set(shape, (seen.get(shape) ?? new Map()).set(source, result));
      parts = parent;
    }
    if (!Object.is(result, parts.values[parts.done])) parts.hasChanged = true;
    parts.values[parts.done++] = result;
    parts.steps++;
  }
}

function descend(parent: Parts, child: Parts, isEntering: boolean): void {
  const { landmark } = parent;
  const depth = parent.depth + 1;
  if (isEntering) {
    if (landmark.source === child.source && (landmark.shape === child.shape || depth > DEEPEST_FINITE_TYPE))
      refuse(child.place, "must be finite, but is cyclic");
    if (depth > DEEPEST) refuse(child.place, `must be finite, but is nested more than ${DEEPEST} deep`);
  }
  child.parent = parent;
  child.depth = depth;
  child.landmark = (depth & (depth - 1)) === 0 ? child : landmark;
  child.isInsideImmutable = parent.isInsideImmutable || parent.memory !== undefined;
}
